package learn

var MomentOf = momentOf
