package coq

import (
	"fmt"
	"slices"
	"strings"
)

// allowedAxioms are the standard library's axioms for the reals and for classical logic.
var allowedAxioms = []string{
	"Coq.Reals.ClassicalDedekindReals.sig_forall_dec",
	"Coq.Reals.ClassicalDedekindReals.sig_not_dec",
	"Coq.Logic.Classical_Prop.classic",
	"Coq.Logic.FunctionalExtensionality.functional_extensionality_dep",
	"Coq.Logic.Description.constructive_definite_description",
	"Coq.Logic.ClassicalEpsilon.constructive_indefinite_description",
	"Coq.Logic.IndefiniteDescription.constructive_indefinite_description",
	"Coq.Logic.ClassicalUniqueChoice.dependent_unique_choice",
	"Coq.Logic.RelationalChoice.relational_choice",
	"Coq.Logic.Epsilon.epsilon_statement",
}

// allowedModules declare the machine's integers and floating-point numbers, and say how they behave.
var allowedModules = []string{
	"Coq.Numbers.Cyclic.Int63.PrimInt63",
	"Coq.Numbers.Cyclic.Int63.Uint63",
	"Coq.Numbers.Cyclic.Int63.Sint63",
	"Coq.Floats.PrimFloat",
	"Coq.Floats.FloatAxioms",
}

func allowed(fullName string) bool {
	dot := strings.LastIndex(fullName, ".")
	return slices.Contains(allowedAxioms, fullName) || dot > 0 && slices.Contains(allowedModules, fullName[:dot])
}

// objection says what is wrong with the assumptions of some constants together, or nothing if all are allowed.
func (s *session) objection(constants ...string) string {
	var body strings.Builder
	for _, constant := range constants {
		fmt.Fprintf(&body, "let %s := @%s in ", s.freshName(), constant)
	}
	all := s.freshName()
	s.ask("Definition %s := %sProp.", all, body.String())
	lines := s.ask("Print Assumptions %s.", all)
	for len(lines) > 0 && strings.HasPrefix(lines[0], "Fetching opaque proofs") {
		lines = lines[1:]
	}
	if slices.Equal(lines, []string{"Closed under the global context"}) {
		return ""
	}
	if len(lines) < 2 || lines[0] != "Axioms:" {
		return "Coq did not list its assumptions as axioms: " + oneLine(strings.Join(lines, " "))
	}
	var faults []string
	for _, line := range lines[1:] {
		// An entry starts a line: "NAME : TYPE", or a sentence such as "NAME is assumed to be guarded."
		switch name, rest, _ := strings.Cut(line, " "); {
		case name == "":
		case rest != "" && !strings.HasPrefix(rest, ": "):
			faults = append(faults, strings.TrimSuffix(oneLine(line), "."))
		case !allowed(s.fullName(name)):
			faults = append(faults, oneLine(name)+" is admitted or is an axiom")
		}
	}
	if len(faults) == 0 {
		return ""
	}
	const most = 5
	if len(faults) > most {
		faults = append(faults[:most], fmt.Sprintf("and %d more", len(faults)-most))
	}
	return "it rests on what is neither proved nor an allowed axiom: " + strings.Join(faults, "; ")
}
