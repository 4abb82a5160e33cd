package media

import (
	"context"
	"errors"
)

func openHTML(context.Context, *content) (*Object, error) { return nil, errors.ErrUnsupported }

func openMarkdown(context.Context, *content) (*Object, error) { return nil, errors.ErrUnsupported }
