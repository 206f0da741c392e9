using YcActors.App.Tests.Harness;

namespace YcActors.App.Tests.Dispatch;

/// <summary>One node for a class of tests. Each test takes rows of its own: row R1 has block B1 of 36 slots and crane YC1 at slot 1, and so on.</summary>
public sealed class SharedYard : IAsyncLifetime
{
    private int _rowsTaken;

    internal SetClock Clock { get; } = new();

    internal TestNode Node { get; private set; } = null!;

    internal YardClient Client => Node.Client;

    public static string Terminal(int rows) => $$"""
        {"rows":[{{string.Join(',', Enumerable.Range(1, rows).Select(n => $$"""{"id":"R{{n}}","blocks":[{"id":"B{{n}}","slots":36}]}"""))}}],
         "cranes":[{{string.Join(',', Enumerable.Range(1, rows).Select(n => $$"""{"id":"YC{{n}}","block":"B{{n}}","slot":1}"""))}}]}
        """;

    public (string Row, string Block, string Crane) TakeRow() => ($"R{++_rowsTaken}", $"B{_rowsTaken}", $"YC{_rowsTaken}");

    public DateTimeOffset In(double seconds) => Clock.GetUtcNow().AddSeconds(seconds);

    public async Task InitializeAsync() => Node = await TestNode.Start(Terminal(rows: 24), Clock);

    public async Task DisposeAsync() => await Node.DisposeAsync();
}
