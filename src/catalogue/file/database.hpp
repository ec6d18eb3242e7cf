// One connection to a catalogue file. Outside catalogue/ it is only a name to pass along.
#pragma once

#include <SQLiteCpp/SQLiteCpp.h>

namespace shadecat {

class Database : public SQLite::Database {
 public:
  using SQLite::Database::Database;
  virtual ~Database() = default;

  // 0 for an empty file.
  virtual int format_version() { return execAndGet("PRAGMA user_version").getInt(); }

  // Throws unless all that was read so far came from one state of the file.
  virtual void require_unchanged() const {}
};

}  // namespace shadecat
