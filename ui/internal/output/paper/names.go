package paper

// Names are those under which a Study saves its experiments, so that their files
// can be checked before any is run.
var Names = []string{"p-drop", "optimal-s", "full", "grid"}
