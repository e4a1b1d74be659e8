cmake_minimum_required(VERSION 3.25)
project(api LANGUAGES CXX)

find_package(stomata 1.0 REQUIRED COMPONENTS optimized formats)

add_executable(best_runs best_runs.cpp)
target_link_libraries(best_runs PRIVATE stomata::optimized stomata::formats)

add_executable(counter counter.cpp)
target_link_libraries(counter PRIVATE stomata::optimized)
