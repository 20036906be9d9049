// NumPy's arrays and Python's lists, in and out.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <concepts>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace labelprop::python {

namespace nb = nanobind;

template <class T>
concept number = std::is_arithmetic_v<T>;

template <number Value>
using array = nb::ndarray<const Value, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

template <number Value>
std::span<const Value> span_of(const array<Value>& values) {
  return {values.data(), values.shape(0)};
}

/// A copy, which no other thread can change. `None` gives an empty one.
template <number Value>
std::vector<Value> copy_of(const std::optional<array<Value>>& values) {
  return values ? std::vector<Value>(values->data(), values->data() + values->shape(0))
                : std::vector<Value>();
}

/// nanobind's own conversion to a vector or a string ends the process if memory runs out.
template <std::invocable<nb::handle> Convert>
auto vector_of(nb::handle items, Convert convert) {
  std::vector<std::invoke_result_t<Convert, nb::handle>> values;
  values.reserve(nb::len_hint(items));
  for (const nb::handle item : items) {
    values.push_back(convert(item));
  }
  return values;
}

/// The array takes the memory over.
template <number Value>
nb::object to_numpy(std::vector<Value> values) {
  values.reserve(1);  // So that even an empty array has an address.
  auto held = std::make_unique<std::vector<Value>>(std::move(values));
  const nb::capsule owner(held.get(), [](void* it) noexcept {
    std::default_delete<std::vector<Value>>()(static_cast<std::vector<Value>*>(it));
  });
  std::vector<Value>* const owned = held.release();
  return nb::cast(
      nb::ndarray<nb::numpy, Value, nb::ndim<1>>(owned->data(), {owned->size()}, owner));
}

/// An array with `figure(item)` for each item. Integers of any type become `int64`.
template <std::copyable Item, std::invocable<const Item&> Figure = std::identity>
nb::object column_of(const std::vector<Item>& items, Figure figure = {}) {
  using given = std::remove_cvref_t<std::invoke_result_t<Figure, const Item&>>;
  using value = std::conditional_t<std::integral<given>, std::int64_t, double>;
  std::vector<value> values;
  values.reserve(items.size());
  for (const Item& item : items) {
    values.push_back(static_cast<value>(std::invoke(figure, item)));
  }
  return to_numpy(std::move(values));
}

/// Each of its items must be set before Python sees it.
inline nb::object new_list(std::size_t size) {
  nb::object list = nb::steal(PyList_New(static_cast<Py_ssize_t>(size)));
  if (!list.is_valid()) {
    throw nb::python_error();
  }
  return list;
}

}  // namespace labelprop::python
