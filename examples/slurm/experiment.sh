#!/bin/sh
# Runs a Parsimony experiment as a Slurm job array, and merges its shards when all of them have succeeded.
#
#   experiment.sh STUDY SHARDS FOLDER [SBATCH OPTION...]
#   experiment.sh big.study.json 50 results --cpus-per-task 8 --time 2:00:00
#
# The study and the folder must be on a disk that the nodes share. Run it again to redo only the missing shards.
# PARSIMONY names the command, if `parsimony` is not on the nodes' path.
set -eu

if [ $# -lt 3 ] || ! [ "$2" -ge 1 ] 2>/dev/null || ! [ -f "$1" ]; then
  echo "Usage: $0 STUDY SHARDS FOLDER [SBATCH OPTION...], with a study that exists and 1 or more shards." >&2
  exit 2
fi
mkdir -p "$3/shards" "$3/logs"
STUDY=$(realpath "$1")
SHARDS=$2
FOLDER=$(realpath "$3")
PARSIMONY=${PARSIMONY:-parsimony}
export STUDY SHARDS FOLDER PARSIMONY
shift 3

submitted=$FOLDER/shards/submitted-study
if [ -f "$submitted" ] && ! cmp -s "$STUDY" "$submitted"; then
  echo "$FOLDER holds the shards of another study, or of an earlier form of this one. Choose a new folder." >&2
  exit 2
fi
cp "$STUDY" "$submitted"

missing=
for shard in $(seq "$SHARDS"); do
  ls "$FOLDER"/shards/*".shard-$shard-of-$SHARDS.json" >/dev/null 2>&1 || missing="$missing,$shard"
done

after=
if [ -n "$missing" ]; then
  array=$(sbatch --parsable --export ALL --job-name parsimony --output "$FOLDER/logs/shard-%a.log" "$@" \
    --array "${missing#,}" --wrap 'exec "$PARSIMONY" run "$STUDY" --shard "$SLURM_ARRAY_TASK_ID/$SHARDS" \
      --workers "${SLURM_CPUS_PER_TASK:-1}" --out "$FOLDER/shards"')
  after="--dependency=afterok:${array%%;*} --kill-on-invalid-dep=yes"
  echo "Submitted the shards as job ${array%%;*}."
fi

# $after is split into its two options on purpose.
merge=$(sbatch --parsable --export ALL --job-name parsimony-merge --output "$FOLDER/logs/merge.log" "$@" $after \
  --wrap 'exec "$PARSIMONY" merge "$FOLDER/shards" --out "$FOLDER"')
echo "Submitted the merge as job ${merge%%;*}. It writes $FOLDER/result.json and report.pdf."
