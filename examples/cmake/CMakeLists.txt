cmake_minimum_required(VERSION 3.16)
project(solve C)

find_package(qbfc REQUIRED)
qbfc_add_machine(machine ../paper.qbf)

add_executable(solve ../own/solve.c)
target_link_libraries(solve PRIVATE machine)

qbfc_add_machine(judge ../paper.qbf EXECUTABLE)
