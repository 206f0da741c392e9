using Spectre.Console;

namespace YcActors.App.Cli;

/// <summary>A bar on a terminal. In a log it is a line every ten seconds, so quick work prints nothing.</summary>
internal static class ProgressBar
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(10);

    /// <summary>Null unless <paramref name="writer"/> is standard error, and that is a terminal which can redraw.</summary>
    public static IAnsiConsole? TerminalOf(TextWriter writer) =>
        writer == Console.Error && !Console.IsErrorRedirected
        && AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(writer), Interactive = InteractionSupport.Yes }) is { Profile.Capabilities.Ansi: true } console
            ? console
            : null;

    public static async Task<T> While<T>(string doing, TextWriter error, Func<Action<double>, T> work)
    {
        var done = 0.0;
        var working = Task.Factory.StartNew(() => work(share => done = share), TaskCreationOptions.LongRunning);
        if (TerminalOf(error) is not { } console)
        {
            while (await Task.WhenAny(working, Task.Delay(LogInterval)) != working)
                error.WriteLine($"{doing}: {100 * done:0}%");
            return await working;
        }

        await console.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn())
            .StartAsync(async context =>
            {
                var bar = context.AddTask(doing, maxValue: 1);
                while (await Task.WhenAny(working, Task.Delay(100)) != working)
                    bar.Value = done;
            });
        return await working;
    }
}
