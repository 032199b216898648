lockstep_library(Semantics
  Derivation.cpp
  Evaluator.cpp
  Formats/Dot.cpp
  Formats/Figures.cpp
  Formats/Formats.cpp
  Formats/Html.cpp
  Formats/Json.cpp
  Formats/Latex.cpp
  Formats/LatexText.cpp
  Formats/TextRuns.cpp
  Formats/TextTree.cpp
  MarkedText.cpp
  Notation.cpp
  Oracle.cpp
  Primitives.cpp
  Rule.cpp
  Search.cpp
  Trace.cpp
  DEPENDS LockstepSupport)

file(READ Formats/Page.css page_style)
file(READ Formats/Page.js page_script)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
  Formats/Page.css Formats/Page.js)
configure_file(Formats/Page.inc.in Page.inc @ONLY)
target_include_directories(LockstepSemantics PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
