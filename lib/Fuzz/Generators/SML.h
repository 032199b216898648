// Programs of Standard ML. Each declaration at the top level handles what its
// expression raises, so that one exception does not end the run.

#ifndef LOCKSTEP_LIB_FUZZ_GENERATORS_SML_H
#define LOCKSTEP_LIB_FUZZ_GENERATORS_SML_H

#include "Writer.h"

namespace lockstep::fuzz {

class SMLWriter : Writer {
public:
  explicit SMLWriter(Chooser &Choose) : Writer(Choose) {}

  Sample program();

private:
  static inline const Type Word = {"word"};
  static inline const Type Real = {"real"};
  static inline const Type Char = {"char"};
  static inline const Type String = {"string"};
  static inline const Type Exn = {"exn"};
  /// The parameter of a datatype.
  static inline const Type Parameter = {"'p"};

  /// An integer or word type.
  struct Numeric {
    StringRef Name;
    StringRef Structure;
    unsigned Bits; ///< 0 for unbounded.
    bool IsSigned;
  };

  struct Constructor {
    Text Name;
    std::optional<Type> Payload;
  };

  /// The first constructor is not recursive.
  struct Datatype {
    Type Self;
    std::vector<Constructor> Constructors;
    bool AdmitsEquality = true;
  };

  /// A type variable or an abstract type, while it is in scope.
  struct Opaque {
    Type Self;
    Text Witness; ///< A value of it.
    Text Hash;    ///< A function from it to `word`.
  };

  // SMLTypes.cpp
  Type anyType();
  Type typeWithin(unsigned Depth);
  Type equalityType();
  Type numericType();
  bool admitsEquality(const Type &Ty) const;
  std::optional<Numeric> numeric(const Type &Ty) const;
  const Opaque *opaque(const Type &Ty) const;
  /// Empty unless it is a datatype or an option.
  std::vector<Constructor> constructorsOf(const Type &Ty) const;
  static bool isValue(const Type &Ty);
  Text digest(const Text &Value, const Type &Ty);
  Text digestConstructors(const Text &Value, const Type &Ty);

  // SMLPrimitives.cpp
  Text constant(const Type &Ty);
  Text numeral(const Numeric &Kind);
  Text operation(const Type &Ty);
  Text fixedOperation(const Type &Ty, const Numeric &Kind);
  Text realOperation();
  Text stringOperation();
  Text test();
  Text effect();

  // SMLExpressions.cpp
  Text expression(const Type &Ty);
  Text construct(const Type &Ty, bool IsLeaf);
  Text leaf(const Type &Ty);
  Text use(const Type &Ty, bool MayCall);
  Text follow(Text Value, const Type &From, const Type &Ty, bool MayCall);
  Text instantiate(const Type &Ty);
  Text element(const Type &Ty);
  Text exception(bool IsLeaf);
  Text handler(const Type &Ty);
  Text match(const Type &Subject, const Type &Result);
  Text pattern(const Type &Ty, bool MayFail);
  Text shapePattern(const Type &Ty, bool MayFail);
  Text exceptionPattern();

  // SML.cpp
  Text declaration();
  Text value();
  Text function();
  Text polymorphicFunction();
  Text recursion();
  Text exceptionDeclaration();
  Text datatype();
  Text declarations(unsigned Most);
  Text implementation(const Type &Carrier);
  Text structure();
  Text functor();
  void openCarrier(const Text &Structure, const Type &Carrier);
  Type openAbstractCarrier(const Text &Structure);
  Text raising();
  Text calculation();
  Text observation(const Binding &Variable);

  unsigned IntBits = 0;
  std::vector<Datatype> Datatypes;
  std::vector<Opaque> Opaques;
};

} // namespace lockstep::fuzz

#endif // LOCKSTEP_LIB_FUZZ_GENERATORS_SML_H
