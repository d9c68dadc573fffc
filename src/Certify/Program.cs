using Erm.Certify.Commands;
using Erm.CommandLine;

return Tool.RunProcess(CertifyTool.Run, args);
