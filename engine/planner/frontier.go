package planner

import (
	"context"
	"slices"
)

// measureFrontier gives a few settings along the edge runs of their own.
func (s *search) measureFrontier(ctx context.Context) error {
	const most = 3
	best := s.answer.Best.Setting
	others := slices.DeleteFunc(slices.Clone(s.answer.Edge), func(at Setting) bool {
		return s.Minimise.of(at) <= s.Minimise.of(best) || at.Cache >= best.Cache && at.Sent >= best.Sent
	})
	s.answer.Edge, s.answer.Borderline = append([]Setting{best}, others...), best
	if bare := s.edge(1 - s.Success); bare != nil && s.Minimise.of(bare[0]) < s.Minimise.of(best) {
		s.answer.Borderline = bare[0]
	}
	records := make([]*record, min(most, len(others)))
	for i := range records {
		records[i] = s.player.newRecord(others[(i+1)*len(others)/len(records)-1])
	}
	words := s.measuringWords()
	s.begin(Finishing, words*len(records))
	if err := s.player.play(ctx, records, words, s.count); err != nil {
		return err
	}
	for _, m := range measurements(records) {
		if m.Success.Value >= s.Success {
			s.forgetRejection(m.Setting)
			s.answer.Frontier = append(s.answer.Frontier, m)
		}
	}
	return nil
}

// measuringWords are enough to tell roughly whether a setting meets the success.
func (s *search) measuringWords() int {
	const fewest = 12
	runs := max(s.Runs/12, leastRuns(1-s.Success, firstRisk), 40)
	return max(fewest, min(s.wordsFor(3*runs), runs))
}
