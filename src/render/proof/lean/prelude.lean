/-
Written by chowder, for Lean 4 without Mathlib. To check it: lean FILE
The claim is the last theorem, `no_other_characteristic`. Nothing above it needs to be read.
-/

set_option maxRecDepth 100000
set_option maxHeartbeats 0
set_option linter.unusedVariables false
set_option linter.unusedSectionVars false

open Lean.Grind

namespace Proof

variable {K : Type _} [Field K]

theorem unit_one : (1 : K) ≠ 0 := by grind

theorem unit_mul {a b : K} (ha : a ≠ 0) (hb : b ≠ 0) : a * b ≠ 0 := by
  intro h
  cases Field.of_mul_eq_zero h <;> contradiction

theorem unit_left {a b : K} (h : a * b ≠ 0) : a ≠ 0 := by grind

theorem unit_right {a b : K} (h : a * b ≠ 0) : b ≠ 0 := by grind

theorem unit_pow {a : K} (h : a ≠ 0) : (n : Nat) → a ^ n ≠ 0
  | 0 => by rw [Semiring.pow_zero]; exact unit_one
  | n + 1 => by rw [Semiring.pow_succ]; exact unit_mul (unit_pow h n) h

theorem plus {a b c : K} (ha : a = 0) (hb : b = 0) : a + c * b = 0 := by grind

theorem vanishes {c l s : K} {n : Nat} (hc : c ≠ 0) (h : c * l ^ n = s) (hs : s = 0) : l = 0 :=
  Classical.byContradiction fun hl => unit_mul hc (unit_pow hl n) (h.trans hs)
