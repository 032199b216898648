(* The five monomorphic structures of one element type. *)
signature FAMILY =
sig
  type elem
  type vector
  structure Vector : MONO_VECTOR where type elem = elem where type vector = vector
  structure VectorSlice : MONO_VECTOR_SLICE where type elem = elem where type vector = vector
  structure Array : MONO_ARRAY where type elem = elem where type vector = vector
  structure ArraySlice : MONO_ARRAY_SLICE
    where type elem = elem
    where type vector = vector
    where type array = Array.array
    where type vector_slice = VectorSlice.slice
  structure Array2 : MONO_ARRAY2 where type elem = elem where type vector = vector
end

(* Programs expect to compare vectors whose elements they can compare. *)
signature EQUALITY_FAMILY =
sig
  eqtype comparable
  include FAMILY where type vector = comparable
end

(* Polymorphism costs nothing and elements are unboxed, so only the types need narrowing. *)
functor Family (type elem) =
struct
  type elem = elem
  type vector = elem vector
  type comparable = vector

  structure Vector =
  struct
    open Vector
    type elem = elem
    type vector = comparable
  end

  structure VectorSlice =
  struct
    open VectorSlice
    type elem = elem
    type vector = vector
    type slice = elem slice
  end

  structure Array =
  struct
    open Array
    type elem = elem
    type vector = comparable
    type array = elem array
  end

  structure ArraySlice =
  struct
    open ArraySlice
    type elem = elem
    type vector = vector
    type array = Array.array
    type slice = elem slice
    type vector_slice = VectorSlice.slice
  end

  structure Array2 =
  struct
    open Array2
    type elem = elem
    type vector = vector
    type array = elem array
    type region = elem region
  end
end
