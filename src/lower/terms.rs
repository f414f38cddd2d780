//! Terms to core expressions.

use std::sync::Arc;

use dashu_int::IBig;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::Lowering;
use super::scopes::apply;
use crate::core::{self, Alternatives, ConstructorRef, Expr, Literal};
use crate::source::Diagnostic;
use crate::syntax::ast;
use crate::types::typed::{Number, Term};
use crate::types::{ConstructorId, Intrinsic, Source, Ty, TypeName};

/// Past this, the exact value of a fraction is too large to write out.
const MAX_EXPONENT: u64 = 100_000;

impl Lowering<'_> {
    pub(super) fn term(&mut self, term: &Term) -> Expr {
        if !self.spend() {
            return super::failure::placeholder();
        }
        match term {
            Term::Local(local, arguments, span) => self.local(*local, arguments, *span, vec![]),
            Term::Global(_) | Term::Constructor(..) => self.application(term, &[]),
            Term::Apply(function, arguments) => self.application(function, arguments),
            Term::Number(number) => self.number(number),
            Term::Char(code) => Expr::Literal(Literal::Char(*code)),
            Term::String(codes) => self.string(codes.clone()),
            Term::Function(matched) => self.function(matched),
            Term::Case(scrutinees, matched) => self.case(scrutinees, matched),
            Term::Let(bindings, body) => self.with_bindings(bindings, |this| this.term(body)),
            Term::If(parts) => {
                let (condition, yes, no) = (self.term(&parts[0]), self.term(&parts[1]), self.term(&parts[2]));
                self.conditional(condition, yes, no)
            }
            Term::List(element, elements) => self.list(*element, elements),
            Term::Do(block) => self.do_block(block),
            Term::Comprehension(element, body, qualifiers) => self.comprehension(*element, body, qualifiers),
            Term::MissingField(name, ty, span) => self.missing_field(*name, *ty, *span),
            Term::Foreign(name, ty) => {
                let ty = self.ground(*ty);
                self.lacking(&format!("chf does not support foreign imports, such as `{name}`"), ty)
            }
            Term::Generalise(generalisation) => self.generalisation(generalisation),
            Term::Instantiate(instantiation) => self.instantiation(instantiation, vec![]),
            Term::Implicit(constraint, ty) => self.implicit_parameter(*constraint, *ty),
            Term::Invalid => self.internal_error("a term that has an error was lowered"),
        }
    }

    fn application(&mut self, function: &Term, arguments: &[Term]) -> Expr {
        if let (Term::Global(occurrence), [_, _]) = (function, arguments)
            && matches!(self.environment[occurrence.value].source, Source::Intrinsic(Intrinsic::IfTesting))
        {
            let chosen = self.side_of_if_testing();
            return self.term(&arguments[chosen]);
        }
        let arguments = arguments.iter().map(|argument| self.term(argument)).collect();
        self.applied(function, arguments)
    }

    /// Which argument `ifTesting` stands for. A search assumes less of a program that lacks the usual runners.
    pub(super) fn side_of_if_testing(&mut self) -> usize {
        self.state.has_test_runner = true;
        usize::from(!self.state.is_for_tests)
    }

    pub(super) fn applied(&mut self, function: &Term, arguments: Vec<Expr>) -> Expr {
        match function {
            Term::Global(occurrence) => self.occurrence(occurrence, arguments),
            Term::Constructor(constructor, types, span) => {
                self.note_mention(*span, self.environment[*constructor].name);
                self.check_strict_fields(*constructor, types, *span);
                let types = self.ground_all(types);
                self.construct(*constructor, &types, arguments)
            }
            Term::Local(local, types, span) => self.local(*local, types, *span, arguments),
            Term::Instantiate(instantiation) => self.instantiation(instantiation, arguments),
            _ => apply(self.term(function), arguments),
        }
    }

    pub(super) fn conditional(&mut self, condition: Expr, yes: Expr, no: Expr) -> Expr {
        let arms = vec![(self.boolean(true), yes), (self.boolean(false), no)];
        let arms =
            arms.into_iter().map(|(constructor, arm)| (core::Pattern::Constructor(constructor, vec![]), arm));
        Expr::Case(Box::new(condition), Box::new(Alternatives { arms: arms.collect(), default: None }))
    }

    pub(super) fn boolean(&mut self, value: bool) -> ConstructorRef {
        let constructor = self.environment.wired_constructor(if value { "True" } else { "False" });
        self.constructor_ref(constructor, &[])
    }

    /// `[]` and `(:)` for a ground element type.
    pub(super) fn list_constructors(&mut self, element: Ty) -> [ConstructorRef; 2] {
        [ConstructorId::NIL, ConstructorId::CONS]
            .map(|constructor| self.constructor_ref(constructor, &[element]))
    }

    fn list(&mut self, element: Ty, elements: &[Term]) -> Expr {
        let element = self.ground(element);
        let [nil, cons] = self.list_constructors(element);
        let elements: Vec<_> = elements.iter().map(|element| self.term(element)).collect();
        elements
            .into_iter()
            .rev()
            .fold(Expr::Construct(nil, vec![]), |tail, head| Expr::Construct(cons, vec![head, tail]))
    }

    fn string(&mut self, codes: Arc<[u32]>) -> Expr {
        let string = self.environment.types.string();
        Expr::Literal(Literal::String(codes, self.used_data(string)))
    }

    pub(super) fn text(&mut self, text: &str) -> Expr {
        self.string(text.chars().map(u32::from).collect())
    }

    /// The number as a literal of core, if its type has those.
    pub(super) fn core_literal(&mut self, number: &Number) -> Option<Literal> {
        let ty = self.ground(number.ty);
        let signed = |whole: &IBig| if number.is_negated { -whole } else { whole.clone() };
        let decimal = match (self.environment.types.head(ty)?, &number.literal) {
            (TypeName::INT, ast::Literal::Integer(whole)) => {
                return Some(Literal::Int((signed(whole) & IBig::from(u64::MAX)).to_u64()? as i64));
            }
            (TypeName::INTEGER, ast::Literal::Integer(whole)) => {
                return Some(Literal::Integer(signed(whole)));
            }
            (TypeName::DOUBLE, ast::Literal::Integer(whole)) => whole.to_string(),
            (TypeName::DOUBLE, ast::Literal::Fractional { mantissa, exponent }) => {
                format!("{mantissa}e{exponent}")
            }
            (name, ast::Literal::Fractional { mantissa, exponent })
                if name == self.environment.wired_type("Float") =>
            {
                f64::from(format!("{mantissa}e{exponent}").parse::<f32>().ok()?).to_string()
            }
            _ => return None,
        };
        let value: f64 = decimal.parse().ok()?;
        Some(Literal::Double(if number.is_negated { -value } else { value }.to_bits()))
    }

    pub(super) fn number(&mut self, number: &Number) -> Expr {
        if let Some(literal) = self.core_literal(number) {
            return Expr::Literal(literal);
        }
        let ty = self.ground(number.ty);
        let (conversion, exact) = match &number.literal {
            ast::Literal::Fractional { exponent, .. } if exponent.unsigned_abs() > MAX_EXPONENT => {
                let message =
                    format!("except in a `Double`, the exponent of a number can be at most {MAX_EXPONENT}");
                return self.refuse(Diagnostic::error(message).label(number.span, "this one is larger"));
            }
            ast::Literal::Fractional { mantissa, exponent } => {
                ("fromRational", self.rational(mantissa, *exponent))
            }
            ast::Literal::Integer(whole) => ("fromInteger", Expr::Literal(Literal::Integer(whole.clone()))),
            _ => return self.internal_error("text was taken for a number"),
        };
        let converted = self.call_wired(conversion, &[ty], vec![exact]);
        if number.is_negated { self.call_wired("negate", &[ty], vec![converted]) } else { converted }
    }

    fn rational(&mut self, mantissa: &IBig, exponent: i64) -> Expr {
        let power = IBig::from(10).pow(exponent.unsigned_abs() as usize);
        let (numerator, denominator) =
            if exponent < 0 { (mantissa.clone(), power) } else { (mantissa * power, 1.into()) };
        let divisor = numerator.gcd(&denominator);
        let fields = [numerator, denominator].map(|part| Expr::Literal(Literal::Integer(part / &divisor)));
        let (ratio, integer) =
            (self.environment.wired_constructor(":%"), self.environment.types.constructor(TypeName::INTEGER));
        Expr::Construct(self.constructor_ref(ratio, &[integer]), fields.into())
    }
}
