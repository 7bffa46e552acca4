//! Where in the reader's definitions a step is. The trace has only a name and a depth.

use super::Stepper;
use super::definition::Definition;
use super::plan::Step;
use super::sight::{Design, Sight};

/// A definition, and the index of a slot in it.
pub type Spot<'a> = (&'a Definition, usize);

/// How a word has ended, after steps of its own.
#[derive(Clone, Copy)]
pub enum Ending<'a> {
    Plain,
    /// By an `EXIT` that is not its last. In a thread, that is no step of its own.
    Exit(Spot<'a>),
    /// By a fault, in this slot if we can tell.
    Fault(Option<Spot<'a>>),
}

impl Stepper {
    /// The trace has only what finishes, so we look at what came next after the last that did.
    pub(super) fn ending(&self, step: &Step, after: &Sight) -> Result<Option<Ending<'_>>, String> {
        let last = self.plan.split(step.number).0.last();
        let Some(last) = last.filter(|last| last.depth > step.depth) else { return Ok(None) };
        let next = self.following(last, &self.look(last.point)?.0);
        let has_caught = step.name == "CATCH" && after.stack.last() != Some(&0);
        Ok(Some(match next {
            _ if step.error.is_some() => Ending::Fault(next),
            Some((it, index)) if it.text(index) == "EXIT" && index + 1 < it.slots.len() => {
                let is_its_own = it.name.eq_ignore_ascii_case(&step.name) && it.start.is_some();
                if is_its_own { Ending::Exit((it, index)) } else { Ending::Plain }
            }
            Some(_) if has_caught && last.name != "THROW" => Ending::Fault(next),
            _ => Ending::Plain,
        }))
    }

    /// To call a colon definition leaves the data stack alone. To enter `EXECUTE` or a word that
    /// `DOES>` has made does not, and in a thread that is no step of its own.
    pub(super) fn is_exact(&self, step: &Step, previous: Option<&Step>, design: Design) -> bool {
        let later = self.plan.split(step.number).1;
        let entered = previous.map_or(0, |previous| previous.depth)..step.depth;
        let mut callers = entered.filter_map(|depth| later.iter().find(|it| it.depth <= depth));
        !matches!(design, Design::Threads { .. })
            || callers.all(|it| self.ledger.named(&it.name, step.word).is_some())
    }

    /// The reader's definition that a step is in, and the slot there. `before` is the machine after
    /// the step before it, if that was in the same call.
    pub(super) fn within(
        &self,
        step: &Step,
        before: Option<&Sight>,
        after: &Sight,
    ) -> Option<Spot<'_>> {
        if step.depth == 0 {
            return None;
        } else if after.design == Design::Records {
            let found = self.ledger.count_to(step, &self.plan);
            return found.filter(|(definition, index)| *index < definition.slots.len());
        }
        let (from, next) = (before.and_then(Sight::next), after.next()?);
        // A word such as `THROW` ends in another definition than it began in.
        from.into_iter().chain([next]).find_map(|key| {
            let definition = self.ledger.owner(key, step.word)?;
            let index = match step.name.as_str() {
                "" => definition.slots.iter().rposition(|slot| slot.item.key < next),
                name => definition.slot_of(name, from, next),
            };
            Some((definition, index?))
        })
    }

    /// The slot that was to run after a step.
    fn following(&self, last: &Step, sight: &Sight) -> Option<Spot<'_>> {
        let (definition, index) = match sight.next() {
            None => self.ledger.count_to(last, &self.plan).map(|(it, index)| (it, index + 1))?,
            Some(next) => {
                let definition = self.ledger.owner(next, last.word)?;
                (definition, definition.slots.iter().position(|slot| slot.item.key == next)?)
            }
        };
        (index < definition.slots.len()).then_some((definition, index))
    }
}
