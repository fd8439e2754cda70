#!/bin/sh
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
#
# One curve in four shards, each with a checkpoint and its part of the proof. From the folder that holds examples/:
#
#     sbatch --wait examples/slurm.sh
#     spannerverify merge shard-*.json --certificate whole.json
#     spannerverify recheck whole.json --graph examples/backbone.gml
#
# If task 2 is cancelled or runs out of time, `sbatch --array=2 examples/slurm.sh` carries on from its checkpoint.
i=$SLURM_ARRAY_TASK_ID
exec spannerverify curve examples/backbone.gml --against intact --failing both --max-failures 10 \
  --threads "$SLURM_CPUS_PER_TASK" --shard "$i/4" \
  --checkpoint "state-$i.json" --certificate "part-$i.json" -o "shard-$i.json"
