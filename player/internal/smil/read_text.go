package smil

func textModule() module { return module{} }
