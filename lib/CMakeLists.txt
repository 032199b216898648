# In layers: a library depends only on those listed before it.
add_subdirectory(Support)
add_subdirectory(Semantics)
add_subdirectory(IR)
add_subdirectory(Transforms)
add_subdirectory(Frontend)
add_subdirectory(Lang)
add_subdirectory(Runtime)
add_subdirectory(Driver)
