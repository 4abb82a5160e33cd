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
	filter  filter
	masked  bool
	weights lumaWeights
}

const shaderHeader = "//kage:unit pixels\npackage main\n"

// A texture is read with fetch, at the middle of one of the picture's pixels. What that
// gives may be averaged before decode makes it a colour.
const rgbaTexture = `
func fetch(at vec2) vec4 {
	return imageSrc0UnsafeAt(at)
}

func decode(c vec4) vec4 {
	return c
}`

const packedTexture = `
func fetch(at vec2) vec4 {
	x := (at.x - imageSrc0Origin().x) * 0.5
	pair := imageSrc0UnsafeAt(vec2(at.x-x, at.y))
	return vec4(mix(pair.r, pair.b, step(0.5, fract(x))), pair.g, pair.a, 1)
}

func decode(c vec4) vec4 {
	const kr = %f
	const kb = %f
	luma := (c.x - 16.0/255.0) * (255.0 / 219.0)
	blue := (c.y - 128.0/255.0) * (255.0 / 112.0 * (1.0 - kb))
	red := (c.z - 128.0/255.0) * (255.0 / 112.0 * (1.0 - kr))
	green := red*(kr/(kr+kb-1.0)) + blue*(kb/(kr+kb-1.0))
	return vec4(clamp(luma+vec3(red, green, blue), 0, 1), 1)
}`

const flatShader = `
func shade(src vec2, colour vec4, limit vec4) vec4 {
	return colour
}`

const copyShader = `
func shade(src vec2, colour vec4, limit vec4) vec4 {
	return decode(fetch(src)) * colour.a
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
			sum += fetch(origin+min(texel, limit.zw-1)+0.5) * (share.x * share.y)
		}
	}
	size := end - start
	return decode(sum/(size.x*size.y)) * colour.a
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
	if p.weights != (lumaWeights{}) {
		source = fmt.Sprintf(packedTexture, p.weights.red, p.weights.blue) + source
	} else if p.filter != flat {
		source = rgbaTexture + source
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
