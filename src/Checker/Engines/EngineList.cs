using SpannerVerify.Checker.Search;
using SpannerVerify.Constructions;
using SpannerVerify.Solving;

namespace SpannerVerify.Checker.Engines;

/// <summary>Every engine, and the choice among them.</summary>
internal static class EngineList
{
    /// <summary>Best first. Enumeration applies to everything, so those below it run only when named.</summary>
    public static IReadOnlyList<IEngine> All { get; } =
    [
        new CompleteGraphEngine(),
        new LocalityEngine(),
        new LineEngine(),
        new GeneralEngine(),
        new EnumerationEngine(),
        new SolverEngine(Engine.Z3),
        new SolverEngine(Engine.Solver),
    ];

    /// <summary>The first engine that has the name asked for and applies to the question.</summary>
    public static IEngine Choose(SearchQuestion question, CheckOptions options)
    {
        var name = NameAskedFor(options);
        var named = All.Where(engine => name == Engine.Auto || engine.Name == name);
        return named.FirstOrDefault(engine => engine.AppliesTo(question)) ?? throw NoneApplies(name);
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

    private static InputException NoneApplies(Engine name) => new(name switch
    {
        Engine.Search => $"off a line, the search engine takes at most {GeneralEngine.MostVertices} vertices; "
            + "use the enumerate engine",
        _ when Enum.IsDefined(name) =>
            $"the engine {name} does not take a problem of this size or kind; use auto".ToLowerInvariant(),
        _ => $"there is no engine number {name}",
    });
}
