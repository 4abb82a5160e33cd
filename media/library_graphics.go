package media

import (
	"context"
	"errors"
)

func openSVG(context.Context, *content) (*Object, error) { return nil, errors.ErrUnsupported }

func openRealPix(context.Context, *content) (*Object, error) { return nil, errors.ErrUnsupported }
