using System.Diagnostics;

namespace YcActors.Benchmarks.Load;

/// <summary>A real <c>yc serve</c> with its default settings, on loopback and an empty database.</summary>
internal sealed class Server : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("yc-load-");
    private readonly TaskCompletionSource<Uri> _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Process _process;

    /// <param name="yard">Its terminal.</param>
    /// <param name="program">Another build's <c>yc.dll</c>, to compare with.</param>
    /// <param name="heapMebibytes">A limit on its heap, as a container would set.</param>
    /// <param name="flags">Settings besides the defaults.</param>
    public Server(LoadYard yard, string? program = null, long? heapMebibytes = null, params string[] flags)
    {
        string[] arguments = ["serve", "--terminal", yard.WriteTo(_folder.FullName), "--data", _folder.FullName, "--urls", "http://127.0.0.1:0"];
        program ??= Path.Combine(AppContext.BaseDirectory, "yc.dll");
        var start = new ProcessStartInfo("dotnet", [program, .. arguments, .. flags])
        {
            RedirectStandardError = true,
            WorkingDirectory = _folder.FullName,
        };
        start.Environment.Remove("YC_REFERENCE_DATA");
        if (heapMebibytes is { } most)
            start.Environment["DOTNET_GCHeapHardLimit"] = $"0x{most << 20:X}";
        _process = Process.Start(start)!;
        _process.ErrorDataReceived += (_, line) => Hear(line.Data);
        _process.BeginErrorReadLine();
    }

    public Task<Uri> Url => _ready.Task.WaitAsync(TimeSpan.FromMinutes(2));

    public TimeSpan Cpu => Refreshed().TotalProcessorTime;

    /// <summary>The most that was resident since the start.</summary>
    public long PeakMegabytes => Refreshed().PeakWorkingSet64 / 1_000_000;

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
        _folder.Delete(recursive: true);
    }

    private void Hear(string? line)
    {
        if (line is null)
            _ready.TrySetException(new InvalidOperationException("yc serve stopped before it was ready."));
        else if (line.Contains(" INF Dispatching ", StringComparison.Ordinal))
            _ready.TrySetResult(new Uri(line.Split(' ')[^1]));
        else if (line.Contains(" ERR ", StringComparison.Ordinal) || !line.StartsWith('2'))
            Console.Error.WriteLine(line);
    }

    private Process Refreshed()
    {
        _process.Refresh();
        return _process;
    }
}
