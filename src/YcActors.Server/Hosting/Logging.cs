using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;
using YcActors.Server.Settings;

namespace YcActors.Server.Hosting;

internal static class Logging
{
    private const string Line = "{Timestamp:yyyy-MM-dd HH:mm:ss.fff} {Level:u3} {Message:lj}{NewLine}{Exception}";

    /// <summary>One log for the web server, Akka and our own code, on standard error.</summary>
    public static Logger Create(SettingValues values)
    {
        var level = values.Get(ServeSettings.LogLevel);
        var libraries = level == LogEventLevel.Debug ? LogEventLevel.Information : (LogEventLevel)Math.Max((int)level, (int)LogEventLevel.Warning);
        var log = new LoggerConfiguration()
            .MinimumLevel.Is(level)

            // The web server's own request lines would show keys that trackers send in the query.
            .MinimumLevel.Override("Microsoft", (LogEventLevel)Math.Max((int)libraries, (int)LogEventLevel.Warning))

            // A failure to start is reported as one line by the command, so the host need not add a stack trace.
            .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
            .Filter.ByExcluding(entry => entry.Level < libraries && IsFromAkka(entry))
            .Filter.ByExcluding(entry => level > LogEventLevel.Debug && ClusterChatter.Is(entry));
        return (values.Get(ServeSettings.JsonLogs)
            ? log.WriteTo.Console(new RenderedCompactJsonFormatter(), standardErrorFromLevel: LogEventLevel.Verbose)
            : log.WriteTo.Console(outputTemplate: Line, formatProvider: CultureInfo.InvariantCulture, standardErrorFromLevel: LogEventLevel.Verbose)).CreateLogger();
    }

    private static bool IsFromAkka(LogEvent entry) =>
        entry.Properties.GetValueOrDefault(Constants.SourceContextPropertyName) is ScalarValue { Value: string source }
        && !source.StartsWith("YcActors", StringComparison.Ordinal);
}
