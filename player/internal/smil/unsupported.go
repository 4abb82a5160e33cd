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
			element("customAttributes userAttributes paramGroup textStyling state submission timesheet", onHead),
			element("brush smilText prefetch setvalue newvalue delvalue send", inBody),
			element("param", inBody|onRegion),
			// A media object as a time container.
			element("par seq excl a ref img audio video text textstream animation", onMedia),
			element("area", inTimeline),
		},
		attributes: []attributeRule{
			// Timing.
			attribute("syncTolerance syncToleranceDefault syncMaster timeContainer timeAction", onTimed),
			attribute("speed accelerate decelerate autoReverse", onTimed),
			attribute("peers higher lower pauseDisplay", onPriorityClass),
			// Content control and State.
			attribute("systemAudioDesc systemBaseProfile systemCPU systemComponent systemContentLocation", anywhere),
			attribute("systemOperatingSystem systemVersion customTest uGroup allowReorder expr", anywhere),
			attribute("systemBitrate systemCaptions systemLanguage systemOverdubOrSubtitle", onRootLayout),
			attribute("systemRequired systemScreenDepth systemScreenSize", onRootLayout|onSMIL),
			// Layout.
			attribute("left top right bottom width height z-index fit backgroundColor background-color", onMedia),
			attribute("showBackground backgroundImage backgroundRepeat backgroundOpacity", surface),
			attribute("regPoint regAlign mediaAlign soundAlign soundLevel panZoom", surface),
			// Media and transitions.
			attribute("erase mediaRepeat sensitivity paramGroup transIn transOut", surface),
			attribute("mediaOpacity mediaBackgroundOpacity chromaKey chromaKeyOpacity chromaKeyTolerance", surface),
			// Linking.
			attribute("sourcePlaystate destinationPlaystate sourceLevel destinationLevel", onLink),
			attribute("target external actuate accesskey fragment", onLink),
			attribute("tabindex", onLink|onMedia),
			{names: smil1("iid"), on: onArea},
			// smilText.
			attribute("textAlign textBackgroundColor textColor textConceal textDirection textFontFamily", surface),
			attribute("textFontSize textFontStyle textFontWeight textMode textPlace textRate textStyle", surface),
			attribute("textWrapOption textWritingMode", surface),
		},
	}
}
