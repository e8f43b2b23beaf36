# A project that embeds lode. LODE_URL is a git URL of lode's source.
cmake_minimum_required(VERSION 3.20)
project(host LANGUAGES C)

include(FetchContent)
FetchContent_Declare(lode GIT_REPOSITORY ${LODE_URL} GIT_TAG ${LODE_REVISION})
FetchContent_MakeAvailable(lode)

add_executable(host host.c)
target_link_libraries(host PRIVATE lode::lode)
