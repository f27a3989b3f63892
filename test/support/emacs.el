;; Does each step of the plan as a user would, and writes what it saw.  -*- lexical-binding: t -*-
(require 'imenu)

(defun wait-for (what condition)
  (with-timeout (30 (error "Timed out waiting for %s" what))
    (while (not (funcall condition)) (accept-process-output nil 0.02))))

(defun step-hover (_)
  (let (text)
    (eglot-hover-eldoc-function (lambda (shown &rest _) (setq text shown)))
    (wait-for "a hover" (lambda () text))
    text))

(defun current-place ()
  (format "%s:%d" (file-name-nondirectory buffer-file-name) (line-number-at-pos)))

(defun step-definition (_)
  (let ((this-command 'xref-find-definitions))
    (call-interactively 'xref-find-definitions))
  (current-place))

(defun imenu-names (index)
  (mapcan (lambda (item) (if (imenu--subalist-p item) (imenu-names (cdr item)) (list (car item)))) index))

(defun step-imenu (_)
  (string-join (imenu-names (funcall imenu-create-index-function)) "\n"))

(defun step-complete (step)
  (insert (plist-get step :text))
  (completion-at-point)
  (prog1 (buffer-substring (pos-bol) (pos-eol))
    (delete-region (pos-bol) (pos-eol))
    (insert (plist-get step :before) (plist-get step :after))))

(defun edited-p (buffer)
  (and (buffer-file-name buffer) (buffer-modified-p buffer)))

(defun step-codeAction (step)
  (let ((titles (plist-get step :choose))
        (source (current-buffer))
        (last-nonmenu-event ?x))
    (set-buffer-modified-p nil)
    (cl-letf (((symbol-function 'y-or-n-p) #'always)
              (completing-read-function
               (lambda (_prompt choices &rest _)
                 (let ((title (pop titles))
                       (offered (all-completions "" choices)))
                   (or (seq-find (lambda (each) (string-search title each)) offered)
                       (error "No %s among %S" title offered))))))
      (eglot-code-actions (point) nil nil t)
      (wait-for "an edit" (lambda () (seq-some #'edited-p (buffer-list)))))
    (with-current-buffer source (buffer-string))))

;; The goal is put in Proof General's buffer by hand, with no Coq running.
(defun explain-in-goal (step visit)
  (setq proof-script-buffer (current-buffer))
  (proof-init-segmentation)
  (proof-set-locked-end (point))
  (switch-to-buffer "*goals*")
  (let ((inhibit-read-only t))
    (erase-buffer)
    (insert (plist-get step :text)))
  (search-backward "+")
  (notascope-explain visit))

(defun step-explain (step)
  (cl-letf (((symbol-function 'display-message-or-buffer) #'identity))
    (explain-in-goal step nil)))

(defun step-visit (step)
  (explain-in-goal step t)
  (current-place))

(defun step-saveAll (_)
  (save-some-buffers t)
  "")

(setq eglot-sync-connect 60
      make-backup-files nil
      tags-file-name (expand-file-name "TAGS"))
(let ((source (find-file (getenv "NOTASCOPE_FILE")))
      (plan (json-parse-string (getenv "NOTASCOPE_PLAN") :object-type 'plist :array-type 'list))
      seen)
  (run-hooks 'post-command-hook)
  (dolist (step plan)
    (switch-to-buffer source)
    (goto-char (point-min))
    (search-forward (concat (plist-get step :before) (plist-get step :after)))
    (backward-char (length (plist-get step :after)))
    (push (substring-no-properties (funcall (intern (concat "step-" (plist-get step :action))) step)) seen))
  (princ (decode-coding-string (json-serialize (vconcat (nreverse seen))) 'utf-8)))
