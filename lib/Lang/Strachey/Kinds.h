// Finds which summands of V each expression can yield, so that a value needs a
// tag only where there is a choice.
//
// Kinds flow one way, from where a value is made to where it may arrive. But
// locations that can arrive at one place must have one layout, and so must
// procedures. They form a class, whose members agree on what they hold, or on
// what they take and give. This keeps the analysis close to linear.

#ifndef LOCKSTEP_LIB_LANG_STRACHEY_KINDS_H
#define LOCKSTEP_LIB_LANG_STRACHEY_KINDS_H

#include "Checker.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/EquivalenceClasses.h"
#include "llvm/ADT/StringMap.h"

#include <array>
#include <functional>

namespace lockstep::strachey {

/// What is known of the values that can arrive at some place.
struct KindSet {
  /// For each kind that can occur, its class. T, N and C have one class each.
  std::array<std::optional<unsigned>, std::size(AllKinds)> Classes;

  std::optional<unsigned> &operator[](Kind K) {
    return Classes[static_cast<size_t>(K)];
  }
  std::optional<unsigned> operator[](Kind K) const {
    return Classes[static_cast<size_t>(K)];
  }
  /// The kinds that can occur. There are none where no value ever arrives.
  SmallVector<Kind, 5> members() const;
  auto operator<=>(const KindSet &) const = default;
};

class KindInference {
public:
  explicit KindInference(const CheckedProgram &Source);

  KindSet of(const Phrase &Expression) const {
    return at(Points.at(&Expression));
  }
  /// The value of a free identifier.
  KindSet ofLocation(StringRef Name) const { return at(Locations.at(Name)); }

  // Each needs a set that has that kind.
  KindSet contents(const KindSet &Set) const {
    return at(*Set[Kind::Location]);
  }
  KindSet parameter(const KindSet &Set) const {
    return at(*Set[Kind::Procedure]);
  }
  KindSet result(const KindSet &Set) const {
    return at(resultBeside(*Set[Kind::Procedure]));
  }

private:
  /// A place where values arrive: an expression, a cell's contents, or a
  /// procedure's parameter or result. A class of locations is named by the
  /// point for its contents, and a class of procedures by its parameter.
  using Point = unsigned;
  /// Hears once of each kind that reaches a point, and of its class.
  using Listener = std::function<void(Kind, Point Class)>;

  struct PointState {
    KindSet Reached;
    SmallVector<unsigned, 1> Listeners;
  };
  struct Notice {
    unsigned Listener;
    Kind What;
    Point Class;
  };

  static Point resultBeside(Point Parameter) { return Parameter + 1; }
  KindSet at(Point Where) const;

  void visitCommand(const Phrase &P);
  void visitAssignment(const Phrase &P);
  Point visit(const Phrase &P);
  void visitIdentifier(const Phrase &P, Point Into);
  void visitLambda(const Phrase &P, Point Into);
  void visitApplication(const Phrase &P, Point Into);
  void equateTailCalls(const Phrase &P, Point Result);

  Point createPoint();
  void add(Point Where, Kind What, Point Class = 0);
  void listen(Point Where, Listener Hear);
  void listenFor(Point Where, Kind What, std::function<void(Point Class)> Hear);
  void flow(Point From, Point To);
  void equate(Point A, Point B);

  std::vector<PointState> States;
  std::deque<Listener> Listeners;
  std::vector<Notice> Pending;
  llvm::EquivalenceClasses<Point> Classes;

  llvm::DenseMap<const Phrase *, Point> Points;
  llvm::DenseMap<const Phrase *, Point> Parameters;
  llvm::StringMap<Point> Locations;
};

} // namespace lockstep::strachey

#endif
