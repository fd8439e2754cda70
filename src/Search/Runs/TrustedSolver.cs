using SpannerVerify.Solving;

namespace SpannerVerify.Search.Runs;

/// <summary>
/// Says whose word a run rests on. An outside solver goes by its full path, and runs only when it was asked for.
/// </summary>
internal static class TrustedSolver
{
    // Files of earlier releases say that a solver ran, but not which. Work that builds on one says so from then on.
    private const string Unrecorded = "an unrecorded program";
    private const string AndUnrecorded = $" and {Unrecorded}";

    /// <summary>The solver behind a run and the checkpoint that it resumes, or null if there is none.</summary>
    /// <exception cref="InputException">The solver is missing, or is not that of the checkpoint.</exception>
    public static string? Of(Engine engine, CheckOptions options)
    {
        if (engine != Engine.Solver)
            return null;
        string? recorded = options.Resume is { } stored ? Program(stored) : null;
        if (options is { Engine: Engine.Auto, Solver: null })
        {
            throw new InputException($"the checkpoint rests on an outside solver, {recorded ?? Unrecorded}; "
                + $"name it with {OptionName.Solver} to go on, or delete the checkpoint to start again");
        }

        string program = OutsideSolver.Locate(options.Solver ?? "auto");
        if (recorded is not null && recorded != program)
        {
            throw new InputException($"the checkpoint was made with the solver '{recorded}', not '{program}'; "
                + "name that solver, or delete the checkpoint to start again");
        }

        return options.Resume is { } earlier && HasUnrecorded(earlier) ? program + AndUnrecorded : program;
    }

    /// <summary>The solver behind the shards of one engine, or null if there is none.</summary>
    /// <exception cref="InputException">Two of them name different solvers.</exception>
    public static string? Of(IReadOnlyList<(string Path, Snapshot State)> shards)
    {
        if (shards[0].State.Engine != Engine.Solver)
            return null;
        var named = shards.Where(shard => Program(shard.State) is not null).DistinctBy(shard => Program(shard.State));
        return named.ToArray() switch
        {
            [] => Unrecorded,
            [var only] => Program(only.State) + (shards.Any(shard => HasUnrecorded(shard.State)) ? AndUnrecorded : ""),
            [var first, var other, ..] => throw new InputException(other.Path, null,
                $"this shard was made with the solver '{Program(other.State)}', "
                + $"and {first.Path} with '{Program(first.State)}'"),
        };
    }

    private static string? Program(Snapshot state) =>
        state.Solver?.Replace(AndUnrecorded, "", StringComparison.Ordinal);

    private static bool HasUnrecorded(Snapshot state) =>
        state.Solver?.EndsWith(AndUnrecorded, StringComparison.Ordinal) ?? true;
}
