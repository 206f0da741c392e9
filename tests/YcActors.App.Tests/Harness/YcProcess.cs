using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace YcActors.App.Tests.Harness;

/// <summary>The real tool in a process of its own.</summary>
internal sealed partial class YcProcess : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _log = [];

    public YcProcess(
        IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null, string? program = null)
    {
        program ??= Path.Combine(AppContext.BaseDirectory, "yc.dll");
        var start = new ProcessStartInfo("dotnet", [program, .. arguments]) { RedirectStandardError = true };
        start.Environment.Remove("YC_REFERENCE_DATA");
        start.Environment.Remove("YC_FAILURE_TESTS");
        start.Environment.Remove("YC_FAILURE_TESTS_TLS");
        start.Environment.Remove(LongRuns.Variable);
        foreach (var (name, value) in environment ?? new Dictionary<string, string>())
            start.Environment[name] = value;

        _process = Process.Start(start)!;
        _process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data ?? "");
        _process.BeginErrorReadLine();
    }

    /// <summary>What it has written to standard error.</summary>
    public string Log => string.Join('\n', _log).Trim();

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public static YcProcess Serve(string terminalFile, string dataFolder, params string[] more) =>
        new(["serve", "--terminal", terminalFile, "--data", dataFolder, "--urls", "http://127.0.0.1:0", .. more]);

    /// <summary>Waits until it dispatches, and connects.</summary>
    public async Task<YardClient> Connect()
    {
        var log = await Eventually.Until(() => Task.FromResult(Log), log => Ready().IsMatch(log) || HasExited);
        Assert.True(Ready().IsMatch(log), Log);
        return new YardClient(new Uri(Ready().Match(log).Groups[1].Value));
    }

    /// <summary>SIGKILL: no chance to tidy up.</summary>
    public Task<int> Kill()
    {
        _process.Kill();
        return ExitCode();
    }

    /// <summary>Sends a signal such as TERM, INT, STOP or CONT.</summary>
    public async Task Signal(string name)
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no signals.");
        using var kill = Process.Start("sh", ["-c", string.Create(CultureInfo.InvariantCulture, $"kill -s {name} {_process.Id}")]);
        await kill.WaitForExitAsync();
    }

    public async Task<int> ExitCode()
    {
        await _process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        return _process.ExitCode;
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }

    [GeneratedRegex("""Dispatching .*? at (?:\\")?(https?://[^\s,"\\]+)""")]
    private static partial Regex Ready();
}
