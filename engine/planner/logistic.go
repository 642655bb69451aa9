package planner

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"shufflescope/engine"
)

const featureCount = 7

// features describe a setting by the two chances that decide d's fate in a meeting:
// that it is sent, and that the sender keeps it too. The time to spread goes roughly
// as a power of each, and the odds of dying as those of being dropped, so the
// log-odds of either failure are close to linear in them.
type features [featureCount]float64

func featuresOf(s Setting, items int) features {
	const half, hair = 0.5, 1e-3 // keep the logarithms finite at s = c and at c = n
	n, c, sent := float64(items), float64(s.Cache), float64(s.Sent)
	selected, kept, dropped := sent/c, (c-sent+half)/(n-sent+half), s.params(items).PDrop()+hair
	balance := math.Log(selected) - math.Log(kept)
	return features{
		1, math.Log(selected) + 1, math.Log(kept) + 2, math.Log(dropped),
		selected - half, kept - half, balance * balance,
	}
}

func (f *features) dot(other *features) (sum float64) {
	for i := range f {
		sum += float64(f[i] * other[i]) // never fused, so alike on every platform
	}
	return sum
}

// A prior has a mean and a standard deviation for each coefficient.
type prior struct {
	mean, sd features
	bend     bend
}

// A bend makes log-odds below 0 fall ever faster than the linear predictor. 0 is none.
type bend float64

// at gives the log-odds, and their slope.
func (b bend) at(x float64) (odds, slope float64) {
	if b == 0 || x >= 0 {
		return x, 1
	}
	const furthest = 10 // keeps the slope finite
	slope = math.Exp(min(-float64(b)*x, furthest))
	return (1 - slope) / float64(b), slope
}

// Lateness sets in steeply, and the more so on a large network. Its tail is bent
// because the chance of a late run falls exponentially with the speed, not as a power.
var latePrior = prior{sd: features{30, 12, 12, 1, 5, 5, 0.5}, bend: 0.3}

// deathPrior treats the first copies as a branching process, whose odds of dying are
// the rate of losing a copy over that of making one: loss·dropped/(2·kept) for lost
// replies, and churn/(2·selected·kept) for churn. With both, it takes a blend that is
// right for typical chances. The constants undo the features' offsets.
func deathPrior(config engine.Config, kind engine.Kind) prior {
	loss, churn := config.Loss, config.Churn
	p := prior{sd: features{0.7, 0.3, 0.3, 0.3, 0.3, 0.3, 0.02}}
	switch {
	case kind != engine.Protocol: // a rival loses d in ways of its own
		p.sd = features{10, 3, 3, 3, 3, 3, 0.2}
	case config.Network.HasRates(): // which are like a loss of unknown size
		p.mean, p.sd[0] = features{2: -1, 3: 1}, 3
	case churn == 0:
		p.mean = features{0: math.Log(loss/2) + 2, 2: -1, 3: 1}
	case loss == 0:
		p.mean = features{0: math.Log(churn/2) + 3, 1: -1, 2: -1}
	default:
		p.mean = features{math.Log(0.4*loss+1.6*churn) + 2, -0.5, -1, 0.5}
		p.sd[1], p.sd[3] = 0.6, 0.6
	}
	return p
}

// An observation is so many events in so many trials, which need not be whole.
type observation struct {
	at             features
	events, trials float64
}

// A logistic is a Bayesian logistic regression, in Laplace's approximation.
type logistic struct {
	mode   features
	bend   bend
	spread [featureCount]features // the columns of a square root of the covariance
}

func sigmoid(x float64) float64 { return 1 / (1 + math.Exp(-x)) }

// fitLogistic climbs by Newton's method, halving any step that overshoots.
func fitLogistic(data []observation, prior prior) logistic {
	const mostSteps, settled = 100, 1e-7
	l := logistic{mode: prior.mean, bend: prior.bend}
	var curvature mat.Cholesky
	for range mostSteps {
		gradient, hessian := derivatives(data, prior, l.mode)
		var step mat.VecDense
		if !curvature.Factorize(hessian) || curvature.SolveVecTo(&step, gradient) != nil {
			return l // the prior makes the Hessian positive definite, short of overflow
		}
		before, next, gain := logPosterior(data, prior, l.mode), l.mode, -1.0
		for length := 1.0; gain < 0 && length > settled; length /= 2 {
			for i := range next {
				next[i] = l.mode[i] + length*step.AtVec(i)
			}
			gain = logPosterior(data, prior, next) - before
		}
		l.mode = next
		if gain < settled {
			break
		}
	}
	var upper, root mat.TriDense
	curvature.UTo(&upper)
	_ = root.InverseTri(&upper) // it only warns of a poor condition
	for j := range l.spread {
		mat.Col(l.spread[j][:], j, &root)
	}
	return l
}

func logPosterior(data []observation, prior prior, weights features) (sum float64) {
	for i, w := range weights {
		z := (w - prior.mean[i]) / prior.sd[i]
		sum -= z * z / 2
	}
	for _, o := range data {
		x, _ := prior.bend.at(weights.dot(&o.at))
		sum += o.events*x - o.trials*(max(x, 0)+math.Log1p(math.Exp(-math.Abs(x))))
	}
	return sum
}

// derivatives are logPosterior's gradient, and its expected curvature.
func derivatives(data []observation, prior prior, weights features) (*mat.VecDense, *mat.SymDense) {
	gradient, hessian := mat.NewVecDense(featureCount, nil), mat.NewSymDense(featureCount, nil)
	for i, sd := range prior.sd {
		gradient.SetVec(i, (prior.mean[i]-weights[i])/(sd*sd))
		hessian.SetSym(i, i, 1/(sd*sd))
	}
	for _, o := range data {
		odds, slope := prior.bend.at(weights.dot(&o.at))
		p, at := sigmoid(odds), mat.NewVecDense(featureCount, o.at[:])
		gradient.AddScaledVec(gradient, slope*(o.events-o.trials*p), at)
		hessian.SymRankOne(hessian, slope*slope*o.trials*p*(1-p), at)
	}
	return gradient, hessian
}

// chance is that of the event, so many standard errors above the best guess.
func (l *logistic) chance(at *features, errors float64) float64 {
	x, variance := l.mode.dot(at), 0.0
	if errors != 0 {
		for i := range l.spread {
			deviation := l.spread[i].dot(at)
			variance += deviation * deviation
		}
	}
	odds, _ := l.bend.at(x + errors*math.Sqrt(variance))
	return sigmoid(odds)
}

// draw is a regression that the data make plausible.
func (l logistic) draw(rng *rand.Rand) logistic {
	for _, column := range l.spread {
		z := rng.NormFloat64()
		for i := range l.mode {
			l.mode[i] += z * column[i]
		}
	}
	return l
}
