# shellcheck shell=bash
# What with-parallel and with-slurm share. They source it, and it reads their command line,
#
#   FOLDER M ingest|census SIZE [OPTIONS...]
#
# into commands that mean the same on every node, in any directory and without standard input.

refuse() {
  echo "${0##*/}: $1" >&2
  exit 2
}

# Prints the words for any POSIX shell to read back.
quote() {
  local word quoted=()
  for word; do quoted+=("'${word//\'/\'\\\'\'}'"); done
  printf %s "${quoted[*]}"
}

# Copies a file, a pipe or standard input into the folder, and prints the copy's name. That depends
# on the content, so jobs that still wait are not changed by an edit or by a later submission.
keep() {
  local name=${1##*/} sum
  [[ $1 != - ]] || name=standard-input
  head --bytes=2M -- "$1" >"$scratch/input" || exit 2 # shadecatd refuses more than 1 MiB
  sum=$(sha256sum <"$scratch/input")
  name=$folder/inputs/${sum:0:16}-$name
  mkdir -p -- "$folder/inputs"
  cmp --silent -- "$scratch/input" "$name" || cp -- "$scratch/input" "$name"
  printf %s "$name"
}

# Whether shadecatd reads this value of an option from a file. A pattern, key or label comes first.
names_file() {
  local pattern='^\[|[>(]|^[SQ][0-9]+\.[0-9]+$|^n[0-9]+-[a-z0-9-]*$'
  [[ $1 == --rules || ! $2 =~ $pattern ]] && [[ $2 == - || (-r $2 && ! -d $2) ]]
}

read_options() {
  local option value full
  options=()
  while (($# > 0)); do
    if [[ $1 =~ ^(--rules|--contains|--avoids)=(.+)$ ]]; then
      set -- "${BASH_REMATCH[@]:1}" "${@:2}"
    fi
    option=$1 full=
    shift
    options+=("$option")
    [[ $option =~ ^--(rules|contains|avoids)$ && $# -gt 0 ]] || continue
    value=$1
    shift
    if [[ $option != --rules && $value =~ ^full\ +(.*)$ ]]; then
      full="full " value=${BASH_REMATCH[1]}
    fi
    if names_file "$option" "$value"; then value=$(keep "$value"); fi
    options+=("$full$value")
  done
}

# Queueing the work in a catalogue of no account finds a mistake before any job is started.
check_options() {
  local status=0
  "$program" enqueue "$size" "${goal[@]}" --threads 1 --shard "0/$count" --db "$scratch/check.db" \
    >/dev/null 2>"$scratch/said" || status=$?
  # A program that is built for the nodes alone cannot run here, which is no mistake.
  ((status != 0)) && grep '^shadecatd: ' "$scratch/said" >&2 || return 0
  exit "$status"
}

# Prints a line of shell that runs one shard. Both arguments are shell: its number, and its threads.
shard_command() {
  printf '%s ' "cd $(quote "$PWD") 2>/dev/null; $(quote "$program" "$verb" "$size" "${options[@]}")" \
    "--threads $2 --shard $1/$count --db $(quote "$folder/shard-")$1.db"
}

# Merges the shards that there are. The folder may hold other work too, so it says what is wanted.
merge_shards() {
  local i shards=()
  for ((i = 0; i < count; i++)); do
    [[ ! -s $folder/shard-$i.db ]] || shards+=("$folder/shard-$i.db")
  done
  if ((${#shards[@]} == 0)); then
    echo "no task of '$verb $size' left a shard in $folder" >&2
    return 3
  fi
  "$program" merge "${shards[@]}" --n "$size" "${goal[@]}" --db "$folder/shadecat.db"
}

if (($# < 4)) || [[ -z $1 || ! $2 =~ ^[1-9][0-9]*$ || ! $3 =~ ^(ingest|census)$ ]]; then
  echo "usage: ${0##*/} FOLDER M ingest|census SIZE [OPTIONS...]" >&2
  exit 2
fi
program=$(type -P -- "${SHADECATD:-shadecatd}") ||
  refuse "cannot find ${SHADECATD:-shadecatd}; set SHADECATD to its path"
program=$(realpath -- "$program")
folder=$(realpath --canonicalize-missing -- "$1") count=$2 verb=$3 size=$4
scratch=$(mktemp --directory)
trap 'rm -rf -- "$scratch"' EXIT
read_options "${@:5}"
goal=("${options[@]}")
[[ $verb == ingest ]] || goal+=(--census)
check_options
mkdir -p -- "$folder"
