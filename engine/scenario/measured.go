package scenario

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"shufflescope/engine"
	"shufflescope/engine/internal/clock"
	"shufflescope/engine/topology"
)

// The fields of a measured network.
var (
	ratesField = Field{
		Name: "rates", Key: "rates", Help: "use a file's weights as delivery rates", since: 3,
		get: func(s *Scenario) string { return strconv.FormatBool(s.Rates) },
		set: func(s *Scenario, text string) (err error) {
			if s.Rates, err = strconv.ParseBool(text); err != nil {
				return errors.New("rates must be true or false; to pick the weight, set the columns to A,B,WEIGHT")
			}
			return nil
		},
	}
	replayField = Field{
		Name: "replay", Key: "replay", quoted: true, since: 3,
		Help: "play a file's contacts in rounds of this length: 20s, 5m, 1h, or a number in its own unit",
		get:  func(s *Scenario) string { return s.Replay },
		set: func(s *Scenario, text string) error {
			s.Replay = text
			return topology.Reading{Replay: text}.Validate()
		},
	}
	timesField = Field{
		Name: "times", Key: "times", quoted: true, since: 3,
		Help: "a trace's times, as COLUMN or START,END, by name or by number from 1",
		get:  func(s *Scenario) string { return s.Times },
		set: func(s *Scenario, text string) error {
			s.Times = text
			return topology.Reading{Times: text}.Validate()
		},
	}
	startField = Field{
		Name: "start", Key: "start", quoted: true, since: 3,
		Help: "when in a trace d appears: random, a time, or a length after the first contact, such as 8h",
		get:  func(s *Scenario) string { return s.Start },
		set:  setStart,
	}
)

func setStart(s *Scenario, text string) error {
	s.Start = text
	if strings.EqualFold(text, Random) {
		s.Start = Random
	} else if text != "" {
		if err := clock.CheckMoment(text); err != nil {
			return fmt.Errorf("the start must be random or a time; %w", err)
		}
	}
	return nil
}

// checkMeasured refuses a field that would have no effect.
func (s Scenario) checkMeasured() error {
	isFile := s.Topology.Path() != ""
	const needsReplay = "this is for a contact trace, so it needs --replay LENGTH as well"
	switch {
	case s.Rates && !isFile:
		return s.reject("rates", fmt.Sprintf("rates come from a file's weights, and %v is no file; "+
			"--loss gives every link the same rate", s.Topology))
	case s.Replay != "" && !isFile:
		return s.reject("replay", fmt.Sprintf("only a file has contacts to replay, and %v is no file", s.Topology))
	case s.Times != "" && s.Replay == "":
		return s.reject("times", needsReplay)
	case s.Start != "" && s.Replay == "":
		return s.reject("start", needsReplay)
	}
	return nil
}

// start is the engine.Config's.
func (s Scenario) start(trace *topology.Trace) (int, error) {
	switch {
	case s.Start == "" || trace == nil:
		return 0, nil
	case s.Start == Random:
		return engine.RandomStart, nil
	}
	round, err := trace.RoundAt(s.Start)
	if err != nil {
		return 0, s.reject("start", err.Error())
	}
	return round, nil
}
