// Package slurm writes job arrays, submits them with sbatch and watches them
// with squeue. It knows nothing of what the tasks compute.
package slurm
