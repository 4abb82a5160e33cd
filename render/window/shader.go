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

// program names a shader.
type program struct {
	filter filter
	masked bool
}

const shaderHeader = "//kage:unit pixels\npackage main\n"

const flatShader = `
func shade(src vec2, colour vec4, limit vec4) vec4 {
	return colour
}`

const copyShader = `
func shade(src vec2, colour vec4, limit vec4) vec4 {
	return imageSrc0UnsafeAt(src) * colour.a
}`

// boxShader is the software painter's filter: the mean under a box, kept within limit.
// colour.xy is half the box's size, and colour.a the opacity.
const boxShader = `
func shade(src vec2, colour vec4, limit vec4) vec4 {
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

const plainFragment = `
func Fragment(dst vec4, src vec2, colour vec4, limit vec4) vec4 {
	return shade(src, colour, limit)
}`

// maskedFragment picks the channel of the mask's texel that holds the pixel at place.xy.
const maskedFragment = `
var Limit vec4

func Fragment(dst vec4, src vec2, colour vec4, place vec4) vec4 {
	pixel := floor(place.xy)
	texel := floor(pixel / vec2(4, 1))
	four := imageSrc1UnsafeAtFromSrc0Pos(imageSrc0Origin() + texel + 0.5)
	channel := step(abs(vec4(0, 1, 2, 3)-(pixel.x-4*texel.x)), vec4(0.5))
	return shade(src, colour, Limit) * dot(four, channel)
}`

// shaders compiles each program when it is first needed.
type shaders map[program]*ebiten.Shader

func (s *shaders) compile(p program) error {
	if (*s)[p] != nil {
		return nil
	}
	var source string
	switch p.filter {
	case flat:
		source = flatShader
	case copied:
		source = copyShader
	default:
		source = fmt.Sprintf(boxShader, p.filter)
	}
	fragment := plainFragment
	if p.masked {
		fragment = maskedFragment
	}
	shader, err := ebiten.NewShader([]byte(shaderHeader + source + fragment))
	if err != nil {
		return fmt.Errorf("compiling a shader: %w", err)
	}
	if *s == nil {
		*s = shaders{}
	}
	(*s)[p] = shader
	return nil
}
