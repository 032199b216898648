#include "Rules/Value.h"

#include "llvm/Support/MathExtras.h"

#include <algorithm>

namespace lockstep::sml::rules {

using Form = Value::Form;

/// A large integer lies outside its object, whose Info points to it.
static const Integer *numberIn(const Object *Holder) {
  return static_cast<const Integer *>(Holder->Info);
}

Integer Value::integer() const {
  if (is(Form::LargeInt))
    return *numberIn(Heap);
  return is(Form::Word) && Number < 0 ? Integer::fromUnsigned(Number) : Number;
}

Value makeWord(unsigned Bits, uint64_t Number) {
  return {Form::Word,
          static_cast<uint8_t>(Bits),
          {static_cast<int64_t>(Number & llvm::maxUIntN(Bits))}};
}

Value makeReal(unsigned Bits, double Number) {
  return {.Kind = Form::Real,
          .Bits = static_cast<uint8_t>(Bits),
          .Real = Bits == 32 ? static_cast<float>(Number) : Number};
}

std::string bytesOf(Value Sequence) {
  std::string Bytes;
  for (const Value &Each : Sequence.fields())
    Bytes += static_cast<char>(Each.Number);
  return Bytes;
}

/// An estimate, with what the allocator and the list of objects add.
static size_t bytesOf(const Object *Counted) {
  constexpr size_t Overhead = sizeof(Object) + 2 * sizeof(void *);
  constexpr size_t NumberOverhead = 100;
  if (Counted->IsNumber)
    return Overhead + NumberOverhead + numberIn(Counted)->log2() / 8;
  return Overhead + Counted->Size * sizeof(Value);
}

static void release(Object *Dead) {
  if (Dead->IsNumber)
    delete numberIn(Dead);
  ::operator delete(Dead);
}

Heap::~Heap() { std::ranges::for_each(Objects, release); }

Value Heap::allocate(Form Kind, const void *Info, size_t Size, Value Initial) {
  void *Room = ::operator new(sizeof(Object) + Size * sizeof(Value));
  Value Fresh{.Kind = Kind,
              .Heap = new (Room) Object{Size, Kind == Form::LargeInt, 0, Info}};
  std::uninitialized_fill_n(Fresh.fields().data(), Size, Initial);
  Objects.push_back(Fresh.Heap);
  Bytes += bytesOf(Fresh.Heap);
  return Fresh;
}

Value Heap::make(Form Kind, const void *Info, ArrayRef<Value> Fields) {
  Value Fresh = allocate(Kind, Info, Fields.size());
  std::ranges::copy(Fields, Fresh.fields().begin());
  return Fresh;
}

Value Heap::integer(unsigned Bits, const Integer &Number) {
  if (std::optional<int64_t> Small = Number.toInt64())
    return {Form::Int, static_cast<uint8_t>(Bits), {*Small}};
  return allocate(Form::LargeInt, new Integer(Number), 0);
}

Value Heap::string(StringRef Text) {
  Value Fresh = allocate(Form::Vector, nullptr, Text.size());
  for (size_t Index = 0; Index < Text.size(); ++Index)
    Fresh[Index] = makeWord(8, Text[Index]);
  return Fresh;
}

void Heap::mark(Value Root) {
  auto Visit = [&](Value Each) {
    if (!Each.isObject() || Each.Heap->IsMarked)
      return;
    Each.Heap->IsMarked = true;
    Unscanned.push_back(Each);
  };
  ++Roots;
  for (Visit(Root); !Unscanned.empty();) {
    Value Next = Unscanned.back();
    Unscanned.pop_back();
    std::ranges::for_each(Next.fields(), Visit);
  }
}

bool Heap::sweep() {
  Bytes = 0;
  std::erase_if(Objects, [&](Object *Each) {
    if (!Each->IsMarked) {
      release(Each);
      return true;
    }
    Each->IsMarked = false;
    Bytes += bytesOf(Each);
    return false;
  });
  // The next collection is paid for by as much allocation as it has to scan.
  size_t Scanned = Bytes + std::exchange(Roots, 0) * sizeof(Value);
  Threshold = Bytes + std::clamp(Scanned, LeastGrowth, Capacity / 4);
  return Bytes <= Capacity;
}

} // namespace lockstep::sml::rules
