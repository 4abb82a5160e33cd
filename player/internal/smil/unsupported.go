package smil

// unsupportedModule names the parts of SMIL that are not read. They tell the
// dialect, and each gets one warning.
func unsupportedModule() module {
	return module{
		elements: []elementRule{
			{names: smil2("timesheet"), in: onHead},
			{names: smil2("area"), in: inTimeline},
		},
		attributes: []attributeRule{
			{names: smil2("systemContentLocation"), on: anywhere},
			{names: smil1("iid"), on: onArea},
		},
	}
}
