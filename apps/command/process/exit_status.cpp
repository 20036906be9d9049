#include "process/exit_status.hpp"

#include <exception>
#include <functional>
#include <iostream>
#include <new>
#include <string>
#include <string_view>
#include <system_error>

#include "output/output_file.hpp"
#include "support/errors.hpp"

namespace labelprop::cli {

int exit_status_of(std::string_view command, bool speaks, const std::function<void()>& work) {
  const auto say = [&](const auto&... cause) {
    if (speaks) {
      ((std::cerr << command << ": ") << ... << cause) << "\n";
    }
  };
  try {
    work();
    return 0;
  } catch (const usage_error& error) {
    say(error.what(), "\nTry '", command, " --help'.");
    return 2;
  } catch (const std::bad_alloc&) {
    say("There is not enough memory for this graph.");
  } catch (const std::system_error& error) {
    if (error.code() != std::errc::broken_pipe) {  // The reader has had enough, as `head` does.
      say(error.what(), ".");
    }
  } catch (const std::exception& error) {
    say(error.what());
  }
  return 1;
}

void print_answer(const std::string& answer) {
  output_file out("-");
  out.put(answer);
  out.close();
}

}  // namespace labelprop::cli
