package state

import (
	"slices"
	"strings"
)

// supportedModules lists the modules that the player implements, by the last
// part of their namespaces in SMIL 2.0, 2.1 and 3.0. Only DOMTimingMethods is missing.
const supportedModules = `
		Language HostLanguage IntegrationSet Structure Identity Metainformation
		AccessKeyTiming BasicInlineTiming BasicTimeContainers BasicExclTimeContainers
		BasicPriorityClassContainers ExclTimeContainers EventTiming FillDefault MediaMarkerTiming
		MinMaxTiming MultiArcTiming NestedTimeContainers PrevTiming RepeatTiming RepeatValueTiming
		RestartDefault RestartTiming SyncbaseTiming SyncBehavior SyncBehaviorDefault SyncMaster
		TimeContainerAttributes TimeManipulations WallclockTiming
		BasicContentControl CustomTestAttributes PrefetchControl RequiredContentControl SkipContentControl
		BasicLinking LinkingAttributes ObjectLinking
		BasicMedia BrushMedia MediaAccessibility MediaClipMarkers MediaClipping MediaDescription
		MediaParam MediaRenderAttributes
		StateInterpolation StateSubmission StateTest UserState
		BasicText TextMotion TextStyling
		BasicLayout StructureLayout AlignmentLayout AudioLayout BackgroundTilingLayout
		HierarchicalLayout MultiWindowLayout OverrideLayout SubRegionLayout MediaOpacity MediaPanZoom
		BasicAnimation SplineAnimation
		BasicTransitions FullScreenTransitionEffects InlineTransitions TransitionModifiers
		SMIL10DeprecatedFeatures SMIL20DeprecatedFeatures`

// lastCallModules lists what only the SMIL 2.0 draft of September 2000 has, in its own
// spelling. Its StreamingMedia and MultiElementTransitions are not implemented.
const lastCallModules = "Basic BasicTransistions DeprecatedFeatures"

// supportsNamespace reports whether a namespace names a version of SMIL or a
// supported module. It answers systemRequired (SMIL 3.0 §6.7.2).
func supportsNamespace(namespace string) bool {
	const lastCall = "TR/REC-smil/2000/SMIL20/LC"
	for _, version := range []string{lastCall, "2001/SMIL20", "2005/SMIL21", "2008/SMIL30", "ns/SMIL"} {
		if rest, ok := strings.CutPrefix(namespace, "http://www.w3.org/"+version); ok {
			module, named := strings.CutPrefix(rest, "/")
			among := func(list string) bool { return named && slices.Contains(strings.Fields(list), module) }
			return module == "" || among(supportedModules) || version == lastCall && among(lastCallModules)
		}
	}
	return namespace == "http://www.w3.org/TR/REC-smil"
}
