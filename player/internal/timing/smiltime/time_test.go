package smiltime

import (
	"math"
	"testing"
	"time"
)

func TestArithmetic(t *testing.T) {
	const big = Time(1<<53 + 1) // A float64 cannot hold it.
	for name, c := range map[string]struct{ got, want Time }{
		"a sum":                     {Time(2).Plus(3), 5},
		"a difference":              {Time(2).Minus(3), -1},
		"indefinite and a number":   {Indefinite.Minus(3), Indefinite},
		"a number and indefinite":   {Time(-3).Plus(Indefinite), Indefinite},
		"indefinite and unresolved": {Indefinite.Plus(Unresolved), Unresolved},
		"the largest sum":           {(Limit - 2).Plus(1), Limit - 1},
		"a sum that is too large":   {(Limit - 1).Plus(1), Indefinite},
		"a sum that is too small":   {(1 - Limit).Minus(Limit - 1), 1 - Limit},
		"a duration":                {Of(time.Second), 1e9},
		"too long a duration":       {Of(math.MaxInt64), Indefinite},
		"a rounded product":         {Time(5).Times(0.5), 3},
		"an exact product":          {big.Times(3), 3 * big},
		"nothing for ever":          {Time(0).Times(math.Inf(1)), 0},
		"something for ever":        {Time(1).Times(math.Inf(1)), Indefinite},
		"an unresolved product":     {Unresolved.Times(0.5), Unresolved},
		"scaled down":               {Time(5).Scale(0.5, math.Floor), 2},
		"scaled up":                 {Time(5).Scale(0.5, math.Ceil), 3},
		"scaled by one":             {big.Scale(1, math.Floor), big},
		"scaled too far":            {big.Scale(1e9, math.Floor), Indefinite},
		"unresolved, scaled":        {Unresolved.Scale(0.5, math.Floor), Unresolved},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %d, want %d", name, c.got, c.want)
		}
	}
}

func TestString(t *testing.T) {
	for value, want := range map[Time]string{15e8: "1.5s", Indefinite: "indefinite", Unresolved: "unresolved"} {
		if got := value.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
