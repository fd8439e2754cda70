using SpannerVerify.Search.Runs;
using SpannerVerify.Solving;

namespace SpannerVerify.Search.Engines;

/// <summary>Every engine, and the choice among them.</summary>
internal static class EngineList
{
    /// <summary>Best first. Enumeration applies to everything, so those below it run only when named.</summary>
    public static IReadOnlyList<IEngine> All { get; } =
    [
        new CompleteGraphEngine(),
        new LocalityEngine(),
        new LocalCurveEngine(),
        new LineEngine(),
        new FragileEngine(Engine.Search),
        new GeneralEngine(Engine.Search),
        new EnumerationEngine(),
        new FragileEngine(Engine.Fragile),
        new GeneralEngine(Engine.Clusters),
        new GeneralEngine(Engine.Matrix),
        new SolverEngine(Engine.Z3),
        new SolverEngine(Engine.Solver),
    ];

    /// <summary>The first engine that has the name asked for and applies to the question.</summary>
    public static IEngine Choose(SearchQuestion question, CheckOptions options, bool proves = false)
    {
        var name = NameAskedFor(options);
        if (name is Engine.Z3 or Engine.Solver or Engine.Fragile or Engine.Table)
            question.Problem.RequireHarmByVertices($"the engine {name.ToString().ToLowerInvariant()}");
        if (name == Engine.Matrix && question.Problem.Units is { AreVertices: false, Noun: var noun })
            throw new InputException($"the engine matrix fails only vertices, so it cannot fail a {noun}");
        IEngine[] named = [.. All.Where(engine => IsNamed(engine) && engine.AppliesTo(question))];
        if (named.Length == 0)
            throw NoneApplies(name);
        if (options.Dealing is not { } dealing)
            return proves ? Array.Find(named, Proves) ?? named[0] : named[0];

        // Only the engine that made a checkpoint can read how far it had come.
        return Array.Find(named, engine => engine.Dealing == dealing && engine.Name == options.Resume?.Engine)
            ?? Array.Find(named, engine => engine.Dealing == dealing)
            ?? throw new InputException("the checkpoint was made by another engine, or by a newer release");

        // Enumeration would apply, but it is no match for a search whose result is proved afterwards.
        bool Proves(IEngine engine) => engine.WritesProof(question) && engine.Name == named[0].Name;

        bool IsNamed(IEngine engine) => name == Engine.Auto || engine.Name == name || engine.Selector == name;
    }

    private static Engine NameAskedFor(CheckOptions options)
    {
        if (options.Engine == Engine.Z3)
            Z3Session.Require();
        if (options.Solver is null)
            return options.Engine;
        return options.Engine is Engine.Auto or Engine.Solver
            ? Engine.Solver
            : throw new InputException("an outside solver takes the place of an engine; choose one or the other");
    }

    private static InputException NoneApplies(Engine name) => new(Enum.IsDefined(name)
        ? $"the engine {name} does not take a problem of this size or kind; use auto".ToLowerInvariant()
        : $"there is no engine number {name}");
}
