#include "Heap.h"

#include <algorithm>

namespace lockstep::ir {

namespace {
struct Boxed {
  Integer Value;
  size_t DigitBytes;
};
} // namespace

static Boxed *boxedIn(Object *Holder) {
  return reinterpret_cast<Boxed *>(Holder + 1);
}

Integer Datum::asInteger() const {
  return isSmall() ? asSmall() : boxedIn(asObject())->Value;
}

std::string Object::text() {
  std::string Text;
  for (Datum Byte : fields())
    Text += static_cast<char>(Byte.asSmall());
  return Text;
}

void Object::setText(StringRef Text) {
  std::ranges::transform(Text.bytes(), fields().begin(), Datum::small);
}

/// An estimate, with what the allocator and the list of objects add.
static size_t bytesOf(Object *Counted) {
  constexpr size_t Overhead = sizeof(Object) + 2 * sizeof(void *);
  if (Counted->IsNumber)
    return Overhead + sizeof(Boxed) + boxedIn(Counted)->DigitBytes;
  return Overhead + Counted->Size * sizeof(Datum);
}

static void release(Object *Dead) {
  if (Dead->IsNumber)
    std::destroy_at(boxedIn(Dead));
  ::operator delete(Dead);
}

Heap::~Heap() { std::ranges::for_each(Objects, release); }

Object *Heap::adopt(size_t PayloadBytes, Object Header) {
  return Objects.emplace_back(
      new (::operator new(sizeof(Object) + PayloadBytes)) Object(Header));
}

Object *Heap::allocate(size_t Size, uint32_t Tag, Datum Initial) {
  Object *Fresh = adopt(Size * sizeof(Datum),
                        {.Size = static_cast<uint32_t>(Size), .Tag = Tag});
  std::uninitialized_fill_n(Fresh->fields().data(), Size, Initial);
  Bytes += bytesOf(Fresh);
  return Fresh;
}

Object *Heap::constantBytes(StringRef Text) {
  Object *Fresh = allocate(Text.size(), /*Tag=*/true);
  Fresh->setText(Text);
  return Fresh;
}

Datum Heap::box(const Integer &Value) {
  Object *Fresh = adopt(sizeof(Boxed), {.IsNumber = true});
  new (boxedIn(Fresh)) Boxed{Value, Value.magnitude().size_in_bytes()};
  Bytes += bytesOf(Fresh);
  return Fresh;
}

Datum Heap::number(const Integer &Value) {
  std::optional<int64_t> Narrow = Value.toInt64();
  return Narrow ? number(*Narrow) : box(Value);
}

static void mark(ArrayRef<Datum> Roots) {
  std::vector<Object *> Work;
  auto Visit = [&](ArrayRef<Datum> Data) {
    for (Datum Each : Data) {
      if (Each.isSmall() || Each.isUndefined() || Each.asObject()->IsMarked)
        continue;
      Each.asObject()->IsMarked = true;
      Work.push_back(Each.asObject());
    }
  };
  Visit(Roots);
  while (!Work.empty()) {
    Object *Next = Work.back();
    Work.pop_back();
    Visit(Next->fields());
  }
}

bool Heap::collect(ArrayRef<ArrayRef<Datum>> Roots) {
  size_t RootBytes = 0;
  for (ArrayRef<Datum> Each : Roots) {
    mark(Each);
    RootBytes += Each.size() * sizeof(Datum);
  }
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
  Threshold = Bytes + std::clamp(Bytes + RootBytes, LeastGrowth, Capacity / 4);
  return Bytes <= Capacity;
}

} // namespace lockstep::ir
