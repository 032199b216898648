(* What a program sees without naming a structure. *)

infix 7 * / div mod
infix 6 + - ^
infixr 5 :: @
infix 4 = <> > >= < <=
infix 3 := o
infix 0 before

open Overloaded General

type int = int
type word = word
type real = real
type char = char
type string = string
type substring = substring
type 'a array = 'a array
type 'a vector = 'a vector

datatype bool = datatype bool
datatype list = datatype list
datatype option = datatype option
datatype ref = datatype ref

exception Empty = Empty
exception Option = Option

val op <> = op <>
val not = not

val getOpt = Option.getOpt
val isSome = Option.isSome
val valOf = Option.valOf

val op @ = List.@
val app = List.app
val foldl = List.foldl
val foldr = List.foldr
val hd = List.hd
val length = List.length
val map = List.map
val null = List.null
val rev = List.rev
val tl = List.tl

val chr = Char.chr
val ord = Char.ord

val op ^ = String.^
val concat = String.concat
val explode = String.explode
val implode = String.implode
val size = String.size
val str = String.str
val substring = String.substring

val ceil = Real.ceil
val floor = Real.floor
val real = Real.fromInt
val round = Real.round
val trunc = Real.trunc

val print = TextIO.print
val vector = Vector.fromList
