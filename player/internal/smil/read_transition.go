package smil

func transitionModule() module { return module{} }
