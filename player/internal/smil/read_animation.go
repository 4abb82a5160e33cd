package smil

func animationModule() module { return module{} }
