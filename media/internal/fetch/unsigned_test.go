package fetch

import "testing"

func TestUnsigned(t *testing.T) {
	const same = "="
	for address, want := range map[string]string{
		"a.png?n=1&Expires=1800000000&Signature=x":                                          "n=1",
		"a.png?Policy=p&Signature=x&Key-Pair-Id=k&w=2":                                      "w=2",
		"a.png?AWSAccessKeyId=k&Expires=1800000000&Signature=x&versionId=3":                 "versionId=3",
		"a?X-Amz-Algorithm=a&X-Amz-Credential=c&X-Amz-Date=d&X-Amz-Signature=x&versionId=3": "versionId=3",
		"a?X-Goog-Date=d&X-Goog-Expires=9&X-Goog-Signature=x&generation=4":                  "generation=4",
		"a?sv=2024-01-01&sr=b&sp=r&se=2027-01-01T00%3A00Z&sig=x&snapshot=5":                 "snapshot=5",
		"a?hdnts=exp=1800000000~acl=/*~hmac=ab":                                             "",
		"a.mp4?md5=x&expires=1800000000":                                                    "",
		"media/17?token=x&exp=1800000000":                                                   "",
		"get.php?id=7&token=x&expires=1800000000":                                           "id=7",
		"a.png?token=e30.eyJleHAiOjF9.x":                                                    "",
		"get.php?md5=content&token=content&expires=1800000000&signature=x":                  "md5=content&token=content",
		"a.png?e=3&st=x":                      same,
		"a.png?token=x":                       same,
		"a.png?sig=x":                         same,
		"a.png?expires=1800000000":            same,
		"a.png?v=2&se=1&sp=2&policy=3":        same,
		"download?token=x&expires=1800000000": same,
		"get.php?token=x&expires=1800000000":  same,
	} {
		u := parse(t, "http://a.test/"+address)
		if want == same {
			want = u.RawQuery
		}
		if got := Unsigned(u).RawQuery; got != want {
			t.Errorf("%s: got %q, want %q", address, got, want)
		}
	}
}

func TestTheNewestSignatureIsUsed(t *testing.T) {
	const base = "http://a.test/a.png?Expires=1800000000&Signature="
	var c Client
	for _, step := range []struct {
		resign      bool
		given, want string
	}{{false, "1", "1"}, {false, "2", "2"}, {false, "1", "2"}, {true, "3", "3"}, {false, "4", "3"}, {true, "5", "5"}} {
		u := parse(t, base+step.given)
		if step.resign {
			c.Resign(u)
		}
		c.Offer(u)
		if got := c.signatures.newest(u).String(); got != base+step.want {
			t.Errorf("%+v: got %s", step, got)
		}
	}
}
