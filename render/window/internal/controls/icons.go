package controls

import "smilplay/render"

// iconGrid is the side of the square that icons are drawn on, with a pen 2 wide.
const iconGrid = 24

type icon uint8

const (
	noIcon icon = iota
	playIcon
	pauseIcon
	replayIcon
	backIcon
	forwardIcon
	rewindIcon
	loudIcon
	mutedIcon
	enlargeIcon
	shrinkIcon
	settingsIcon
	infoIcon
	helpIcon
	closeIcon
	openIcon
	homeIcon
	fileIcon
	warningIcon
	leftIcon
	rightIcon
	plusIcon
	minusIcon
)

type iconPath struct {
	points []render.Point
	filled bool
}

func path(xy ...float64) iconPath {
	var f iconPath
	for i := 0; i < len(xy); i += 2 {
		f.points = append(f.points, render.Point{X: xy[i], Y: xy[i+1]})
	}
	return f
}

func filledPath(xy ...float64) iconPath {
	return iconPath{path(append(xy, xy[0], xy[1])...).points, true}
}

func arcPath(x, y, radius, from, to float64) iconPath {
	return iconPath{points: arc(box(x-radius, y-radius, 2*radius, 2*radius), from, to)}
}

func circlePath(x, y, radius float64) iconPath { return arcPath(x, y, radius, 0, 360) }

func (i icon) paths() []iconPath {
	speaker := filledPath(3, 10, 6.5, 10, 11, 6, 11, 18, 6.5, 14, 3, 14)
	switch i {
	case playIcon:
		return []iconPath{filledPath(7.5, 5, 19, 12, 7.5, 19)}
	case pauseIcon:
		return []iconPath{filledPath(7, 5, 9, 5, 9, 19, 7, 19), filledPath(15, 5, 17, 5, 17, 19, 15, 19)}
	case replayIcon:
		return []iconPath{arcPath(12, 12, 8, -150, 160), path(4, 4, 4, 9, 9, 9)}
	case backIcon:
		return []iconPath{path(20, 12, 4, 12), path(10, 6, 4, 12, 10, 18)}
	case forwardIcon:
		return []iconPath{filledPath(4, 7, 11, 12, 4, 17), filledPath(14, 7, 21, 12, 14, 17)}
	case rewindIcon:
		return []iconPath{filledPath(20, 7, 13, 12, 20, 17), filledPath(10, 7, 3, 12, 10, 17)}
	case loudIcon:
		return []iconPath{speaker, arcPath(12, 12, 4.5, -42, 42), arcPath(12, 12, 9, -45, 45)}
	case mutedIcon:
		return []iconPath{speaker, path(16, 9.5, 21, 14.5), path(21, 9.5, 16, 14.5)}
	case enlargeIcon:
		return []iconPath{path(4, 9, 4, 4, 9, 4), path(15, 4, 20, 4, 20, 9), path(20, 15, 20, 20, 15, 20), path(9, 20, 4, 20, 4, 15)}
	case shrinkIcon:
		return []iconPath{path(4, 9, 9, 9, 9, 4), path(15, 4, 15, 9, 20, 9), path(20, 15, 15, 15, 15, 20), path(9, 20, 9, 15, 4, 15)}
	case settingsIcon:
		return []iconPath{path(3, 7, 5, 7), circlePath(8, 7, 2.8), path(11, 7, 21, 7), path(3, 17, 13, 17), circlePath(16, 17, 2.8), path(19, 17, 21, 17)}
	case infoIcon:
		return []iconPath{circlePath(12, 12, 9.5), path(12, 11.5, 12, 16.5), circlePath(12, 7.7, 0.25)}
	case helpIcon:
		return []iconPath{circlePath(12, 12, 9.5), arcPath(12, 9.7, 2.6, -170, 70), path(12.9, 12.1, 12, 13.2), circlePath(12, 16.8, 0.2)}
	case closeIcon:
		return []iconPath{path(6, 6, 18, 18), path(18, 6, 6, 18)}
	case openIcon:
		return []iconPath{path(3, 5, 9, 5, 11.5, 8, 21, 8, 21, 19, 3, 19, 3, 5)}
	case homeIcon:
		return []iconPath{path(4, 11, 12, 4, 20, 11, 20, 20, 15, 20, 15, 14, 9, 14, 9, 20, 4, 20, 4, 11)}
	case fileIcon:
		return []iconPath{path(3, 5, 21, 5, 21, 19, 3, 19, 3, 5), filledPath(10.5, 10, 14, 12, 10.5, 14)}
	case warningIcon:
		return []iconPath{path(12, 3, 22, 20.5, 2, 20.5, 12, 3), path(12, 10, 12, 13.5), circlePath(12, 17, 0.2)}
	case leftIcon:
		return []iconPath{path(15, 6, 9, 12, 15, 18)}
	case rightIcon:
		return []iconPath{path(9, 6, 15, 12, 9, 18)}
	case plusIcon:
		return []iconPath{path(5, 12, 19, 12), path(12, 5, 12, 19)}
	case minusIcon:
		return []iconPath{path(5, 12, 19, 12)}
	default:
		return nil
	}
}
