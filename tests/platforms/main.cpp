// Boost.Test from its headers, since no library of it is at hand for another platform.
#define BOOST_TEST_MODULE labelprop
#include <boost/test/included/unit_test.hpp>
