package lesson

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"shufflescope/engine"
	"shufflescope/engine/scenario"
)

func TestAccentsInPathsAndLabelsMatchHoweverTheyAreSpelled(t *testing.T) {
	const step = "[[step]]\npredict = 'p'\nchoices = ['a', 'b']\nanswer = 1\ntry = 't'\nexplain = 'e'\n"
	spellings := []string{"r\u00e9seau", "re\u0301seau"}
	for _, onDisk := range spellings {
		for _, written := range spellings {
			dir := filepath.Join(t.TempDir(), "e\u0301t\u00e9")
			write := func(name, content string) string {
				path := filepath.Join(dir, name)
				if err := os.MkdirAll(dir, 0o700); err != nil {
					t.Fatal(err)
				}
				if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
					t.Fatal(err)
				}
				return path
			}
			write(onDisk+".csv", "a,b\nb,"+onDisk+"\n")
			network := fmt.Sprintf("topology = 'file:%s.csv'\n", written)
			keys := network + fmt.Sprintf(
				"items = 4\ncache = 2\nsent = 1\norigin = '%s'\noutages = ['1 down %[1]s']\n",
				written,
			)

			alone, _, err := scenario.Load(write("s.toml", keys), scenario.Default())
			if err != nil {
				t.Fatal(err)
			}
			lesson, err := Load(write("l.toml", "title = 't'\n[scenario]\n"+keys+step+step+"set."+network))
			if err != nil {
				t.Fatal(err)
			}
			for i, s := range []scenario.Scenario{alone, lesson.Steps[0].Scenario, lesson.Steps[1].Scenario} {
				net, err := s.Network(t.Context(), nil)
				if err != nil {
					t.Fatalf("%+q for %+q, scenario %d: %v", written, onDisk, i, err)
				}
				if config, err := s.Config(
					engine.Protocol,
					net,
				); err != nil || config.Origin != 2 ||
					s.Origin != spellings[0] {
					t.Errorf(
						"%+q for %+q, scenario %d: origin %+q is node %d, %v",
						written,
						onDisk,
						i,
						s.Origin,
						config.Origin,
						err,
					)
				}
			}
		}
	}
}
