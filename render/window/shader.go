package window

import (
	"fmt"

	"github.com/hajimehoshi/ebiten/v2"
)

// filter names a shader by the texels it reads along each axis: none for a
// flat colour, one for a copy, more to resample.
type filter int

const (
	flat filter = iota
	copied
)

const shaderHeader = "//kage:unit pixels\npackage main\n"

const flatShader = `
func Fragment(dst vec4, src vec2, colour vec4) vec4 {
	return colour
}`

const copyShader = `
func Fragment(dst vec4, src vec2, colour vec4) vec4 {
	return imageSrc0UnsafeAt(src) * colour.a
}`

// boxShader is the software painter's filter: the mean under a box, kept within limit.
// colour.xy is half the box's size, and colour.a the opacity.
const boxShader = `
func Fragment(dst vec4, src vec2, colour vec4, limit vec4) vec4 {
	origin := imageSrc0Origin()
	start := max(limit.xy, min(src-origin-colour.xy, limit.zw-1))
	end := min(limit.zw, max(src-origin+colour.xy, start+1))
	sum := vec4(0)
	for y := 0; y < %[1]d; y++ {
		for x := 0; x < %[1]d; x++ {
			texel := floor(start) + vec2(float(x), float(y))
			share := max(min(texel+1, end)-max(texel, start), 0)
			sum += imageSrc0UnsafeAt(origin+min(texel, limit.zw-1)+0.5) * (share.x * share.y)
		}
	}
	size := end - start
	return sum * (colour.a / (size.x * size.y))
}`

// shaders compiles each filter when it is first needed.
type shaders [maxShrink + 2]*ebiten.Shader

func (s *shaders) compile(f filter) error {
	if s[f] != nil {
		return nil
	}
	var source string
	switch f {
	case flat:
		source = flatShader
	case copied:
		source = copyShader
	default:
		source = fmt.Sprintf(boxShader, f)
	}
	shader, err := ebiten.NewShader([]byte(shaderHeader + source))
	if err != nil {
		return fmt.Errorf("compiling a shader: %w", err)
	}
	s[f] = shader
	return nil
}
