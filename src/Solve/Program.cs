using Erm.CommandLine;
using Erm.Solve.Commands;

return Tool.RunProcess(SolveTool.Run, args);
