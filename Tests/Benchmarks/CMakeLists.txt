find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(auricle-bench Case.cpp Main.cpp)
auricle_strict(auricle-bench)
target_link_libraries(auricle-bench PRIVATE auricle_test_support CLI11::CLI11 nlohmann_json::nlohmann_json)
