#include "Kinds.h"

#include "llvm/Support/ErrorHandling.h"

namespace lockstep::strachey {

SmallVector<Kind, 5> KindSet::members() const {
  return llvm::to_vector<5>(llvm::make_filter_range(
      AllKinds, [&](Kind K) { return (*this)[K].has_value(); }));
}

KindInference::KindInference(const CheckedProgram &Source) {
  for (const Input &Each : Source.Locations) {
    Point Contents = createPoint();
    add(Contents, Kind::Number);
    add(Locations[Each.Name] = createPoint(), Kind::Location, Contents);
  }
  if (Source.IsCommand)
    visitCommand(*Source.Root);
  else
    visit(*Source.Root);

  while (!Pending.empty()) {
    Notice Next = Pending.back();
    Pending.pop_back();
    Listeners[Next.Listener](Next.What, Next.Class);
  }
}

KindSet KindInference::at(Point Where) const {
  KindSet Set = States[Where].Reached;
  for (Kind K : {Kind::Location, Kind::Procedure})
    if (Set[K])
      Set[K] = Classes.getLeaderValue(*Set[K]);
  return Set;
}

//===- What each phrase implies -------------------------------------------===//

void KindInference::visitCommand(const Phrase &P) {
  switch (P.Shape) {
  case Form::Conditional:
    visit(P[0]);
    visitCommand(P[1]);
    return visitCommand(P[2]);
  case Form::Do:
    visit(P[0]);
    return;
  case Form::Assign:
    return visitAssignment(P);
  default:
    for (const Phrase *Part : P.Parts)
      visitCommand(*Part);
  }
}

/// A location on the right gives up its contents.
void KindInference::visitAssignment(const Phrase &P) {
  Point Target = visit(P[0]);
  Point Given = visit(P[1]);
  listenFor(Target, Kind::Location, [this, Given](Point Contents) {
    listen(Given, [this, Contents](Kind What, Point Class) {
      if (What == Kind::Location)
        flow(Class, Contents);
      else
        add(Contents, What, Class);
    });
  });
}

KindInference::Point KindInference::visit(const Phrase &P) {
  Point Into = Points[&P] = createPoint();
  switch (P.Shape) {
  case Form::Identifier:
    visitIdentifier(P, Into);
    break;
  case Form::Conditional:
    visit(P[0]);
    flow(visit(P[1]), Into);
    flow(visit(P[2]), Into);
    break;
  case Form::Numeral:
    add(Into, Kind::Number);
    break;
  case Form::Truth:
  case Form::Test:
  case Form::Binary:
    for (const Phrase *Operand : P.Parts)
      visit(*Operand);
    add(Into, P.Shape == Form::Binary && isArithmetic(P.Op) ? Kind::Number
                                                            : Kind::Truth);
    break;
  case Form::Reference: {
    Point Contents = createPoint();
    flow(visit(P[0]), Contents);
    add(Into, Kind::Location, Contents);
    break;
  }
  case Form::Dereference:
    listenFor(visit(P[0]), Kind::Location,
              [this, Into](Point Contents) { flow(Contents, Into); });
    break;
  case Form::Quote:
    visitCommand(P[0]);
    add(Into, Kind::Command);
    break;
  case Form::Lambda:
    visitLambda(P, Into);
    break;
  case Form::Apply:
    visitApplication(P, Into);
    break;
  case Form::ResultIs:
    visitCommand(P[0]);
    flow(visit(P[1]), Into);
    break;
  default:
    llvm_unreachable("not an expression");
  }
  return Into;
}

void KindInference::visitIdentifier(const Phrase &P, Point Into) {
  if (!P.namesCommand())
    flow(P.Binder ? Parameters.at(P.Binder) : Locations.at(P.name()), Into);
}

void KindInference::visitLambda(const Phrase &P, Point Into) {
  Point Parameter = Parameters[&P] = createPoint();
  Point Result = createPoint();
  assert(Result == resultBeside(Parameter));
  flow(visit(P[0]), Result);
  equateTailCalls(P[0], Result);
  add(Into, Kind::Procedure, Parameter);
}

void KindInference::visitApplication(const Phrase &P, Point Into) {
  Point Callee = visit(P[0]);
  Point Argument = visit(P[1]);
  listenFor(Callee, Kind::Procedure, [this, Argument, Into](Point Parameter) {
    flow(Argument, Parameter);
    flow(resultBeside(Parameter), Into);
  });
}

/// A call stays a tail call only if its result needs no tag added.
void KindInference::equateTailCalls(const Phrase &P, Point Result) {
  if (P.Shape == Form::Conditional || P.Shape == Form::ResultIs)
    for (const Phrase *Branch : llvm::drop_begin(P.Parts))
      equateTailCalls(*Branch, Result);
  if (P.Shape == Form::Apply)
    listenFor(Points.at(&P[0]), Kind::Procedure,
              [this, Result](Point Parameter) {
                flow(Result, resultBeside(Parameter));
              });
}

//===- Propagation --------------------------------------------------------===//

KindInference::Point KindInference::createPoint() {
  States.emplace_back();
  return States.size() - 1;
}

void KindInference::add(Point Where, Kind What, Point Class) {
  Classes.insert(Class);
  std::optional<Point> &Known = States[Where].Reached[What];
  if (!Known) {
    Known = Class;
    for (unsigned Each : States[Where].Listeners)
      Pending.push_back({Each, What, Class});
    return;
  }
  if (Classes.isEquivalent(*Known, Class))
    return;
  Classes.unionSets(*Known, Class);
  equate(*Known, Class);
  if (What == Kind::Procedure)
    equate(resultBeside(*Known), resultBeside(Class));
}

void KindInference::listen(Point Where, Listener Hear) {
  unsigned Fresh = Listeners.size();
  Listeners.push_back(std::move(Hear));
  PointState &State = States[Where];
  State.Listeners.push_back(Fresh);
  for (Kind What : State.Reached.members())
    Pending.push_back({Fresh, What, *State.Reached[What]});
}

void KindInference::listenFor(Point Where, Kind What,
                              std::function<void(Point)> Hear) {
  listen(Where, [What, Hear = std::move(Hear)](Kind Heard, Point Class) {
    if (Heard == What)
      Hear(Class);
  });
}

void KindInference::flow(Point From, Point To) {
  listen(From, [this, To](Kind What, Point Class) { add(To, What, Class); });
}

void KindInference::equate(Point A, Point B) {
  flow(A, B);
  flow(B, A);
}

} // namespace lockstep::strachey
