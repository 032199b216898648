# One folder a language. Languages never depend on one another.
add_subdirectory(Expr)
add_subdirectory(LC)
add_subdirectory(Plotkin)
add_subdirectory(Sewell)
add_subdirectory(SML)
add_subdirectory(Strachey)
add_subdirectory(Systems)
