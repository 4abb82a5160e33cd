package smil

// unsupportedModule names the parts of SMIL that are not read. They tell the
// dialect, and each gets one warning. A module that reads one takes it from here.
func unsupportedModule() module {
	const surface = onMedia | onRegion | onRootLayout
	const inBody = inTimeline | onMedia | onArea
	element := func(list string, in host) elementRule { return elementRule{names: smil2(list), in: in} }
	attribute := func(list string, on host) attributeRule { return attributeRule{names: smil2(list), on: on} }
	return module{
		elements: []elementRule{
			element("topLayout viewport regPoint", onLayout),
			element("region", onRegion),
			element("animate set animateMotion animateColor transitionFilter", inBody|onRegion),
			element("transition", onHead|onLayout),
			element("timesheet", onHead),
			element("area", inTimeline),
		},
		attributes: []attributeRule{
			attribute("systemContentLocation", anywhere),
			// Layout.
			attribute("left top right bottom width height z-index fit backgroundColor background-color", onMedia),
			attribute("showBackground backgroundImage backgroundRepeat backgroundOpacity", surface),
			attribute("regPoint regAlign mediaAlign soundAlign soundLevel panZoom", surface),
			// Media and transitions.
			attribute("transIn transOut", surface),
			attribute("mediaOpacity mediaBackgroundOpacity chromaKey chromaKeyOpacity chromaKeyTolerance", surface),
			{names: smil1("iid"), on: onArea},
		},
	}
}
